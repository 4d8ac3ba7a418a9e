#pragma once

#include <gmpxx.h>

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/io/encoding.hpp"
#include "core/io/line_reader.hpp"
#include "core/tables/table_row.hpp"

namespace clustercert {

/// One of a table's first rows, split at its own separator. A malformed one is a single field.
struct EarlyRow {
  std::uint64_t line;
  char separator;
  std::vector<std::string> fields;
  bool starts_quoted = false;
};

/// Reads rows of fields, for edge lists and the small files. The first row settles the separator,
/// and how many columns at the left are empty. Empty rows and comments (# or %) are skipped.
class TableReader {
 public:
  /// A `separator` other than 0 overrides the first row.
  explicit TableReader(LineReader& lines, TextOptions options = {}, char separator = 0);

  /// Before the first row: up to `count` of them, without reading them.
  std::vector<EarlyRow> peek(std::size_t count = 10);

  /// Before the first row: passes over it and all before it.
  void skip_through(const EarlyRow& row);
  /// The same for a header, which then settles the layout. A column without a name at its left,
  /// such as pandas writes, is left out.
  void skip_header(const EarlyRow& header);
  /// Passes over a title and a header: the first few rows, if they end at one that `is_data`.
  /// Returns those of them that stand above any header of an index.
  std::vector<EarlyRow> skip_until(
      const std::function<bool(std::span<const std::string>)>& is_data);

  /// From here on, every tab ends a cell, as it does below a header.
  void keep_empty_cells() { keeps_empty_cells_ = true; }
  /// From here on, an empty line is a row without fields.
  void keep_empty_rows() { keeps_empty_rows_ = true; }

  /// Moves to the next row; false after the last.
  bool next();

  /// These are valid until the next row.
  std::string_view row() const { return row_; }
  std::span<const std::string_view> fields() const { return fields_; }

  /// The field, or an error if it is empty.
  std::string_view text(std::size_t field) const;
  /// The vertex that a field names, or an error that names the label.
  Vertex vertex(std::size_t field, const Labels& labels) const;
  /// The exact number in a field, or an error that shows the field.
  mpq_class number(std::size_t field) { return number_in(text(field)); }
  /// The same for a part of a field.
  mpq_class number_in(std::string_view text);

  /// After the last row: fails if a row that was skipped as a comment starts with a label.
  void require_no_commented(const Labels& labels) const;

  /// After the last row: a remark on comments that look like rows of this table, or nothing.
  std::string remark_on_comments() const;

  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }

 private:
  bool next_row();
  void decode_row();
  std::string with_decimal_point(std::string_view field);

  LineReader& lines_;
  TextOptions options_;
  std::optional<Decoder> decoder_;
  char separator_ = 0;
  std::optional<std::size_t> margin_;
  bool has_index_ = false;
  bool keeps_empty_rows_ = false;
  bool keeps_empty_cells_ = false;
  std::size_t leading_tabs_ = 0;
  std::size_t comments_like_rows_ = 0;
  char decimal_mark_ = 0;  ///< the first that a number had
  std::string decoded_;
  std::string_view row_;
  RowSplitter splitter_;
  std::span<const std::string_view> fields_;
  std::map<std::string, std::uint64_t, std::less<>> commented_words_;
};

/// Whether a field is meant as a number, in any notation.
bool looks_numeric(std::string_view field);

/// The row's fields without the empty ones at its left.
std::span<const std::string> without_margin(const EarlyRow& row);

/// Whether the header has no name for the first column of the row below, as when pandas or R write
/// their index.
bool heads_index(const EarlyRow& header, const EarlyRow& below);

/// Throws InputError, naming the cause, if the text ahead is binary.
void require_plain_text(LineReader& lines);

}  // namespace clustercert
