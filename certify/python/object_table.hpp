#pragma once

#include "certify/python/object_column.hpp"
#include "core/tables/table.hpp"

namespace clustercert {

/// A table of another library's columns, which must outlive it. It has as many rows as the longest,
/// so a column that will not be used needs only those of the sample.
class ObjectTable final : public Table {
 public:
  ObjectTable(std::string name, std::vector<std::string> names,
              const std::vector<const ObjectColumn*>& columns);

  bool next() override;
  /// Fails on a type that has no text.
  std::string_view cell(std::size_t column) override;
  std::size_t width() const override { return cursors_.size(); }
  std::size_t known_rows() const override { return rows_; }
  const Place& place() const override { return place_; }

 private:
  struct Cursor {
    const ObjectColumn* column;
    std::size_t chunk = 0;
    std::size_t start_of_chunk = 0;
    /// The text of this row, from 1.
    std::size_t row = 0;
    std::string_view text = {};
    Digits digits = {};
  };

  std::vector<Cursor> cursors_;
  std::size_t rows_ = 0;
  Place place_;
};

}  // namespace clustercert
