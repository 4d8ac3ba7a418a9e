#pragma once

#include "core/layout/column_names.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {

/// A header and the first rows below it. Columns count from the header's first name.
class HeaderTable {
 public:
  /// `rows` starts with the header, and must outlive this.
  explicit HeaderTable(std::span<const EarlyRow> rows);

  Fields names() const { return without_margin(rows_[0]); }
  std::uint64_t line() const { return rows_[0].line; }
  /// The columns at the left that --columns counts too: an index, but no empty margin.
  std::size_t index_width() const { return index_width_; }

  /// Of the rows that have all columns.
  std::vector<std::string> cells(std::size_t column) const;
  /// Whether the column's name, and what stands below it, show that it holds no weights.
  bool is_no_weight(std::size_t column) const;

  /// As in "--columns from,to (or 1,2)".
  std::string flag_for(Ends ends, std::optional<std::size_t> weight) const;

 private:
  std::span<const EarlyRow> rows_;
  std::size_t margin_;
  std::size_t index_width_;
};

}  // namespace clustercert
