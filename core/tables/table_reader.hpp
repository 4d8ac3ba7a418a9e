#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/tables/cell_numbers.hpp"
#include "core/tables/row_decoder.hpp"
#include "core/tables/table_row.hpp"

namespace clustercert {

/// One of a table's first rows, split at its own separator. A malformed one is a single field.
struct EarlyRow {
  std::uint64_t line;  ///< its last
  char separator;
  std::vector<std::string> fields;
  bool starts_quoted = false;
  std::string text = {};
};

struct Comment {
  std::uint64_t line;
  std::string text;  ///< with its mark, and not decoded
};

/// Reads rows of fields, for edge lists and the small files. The first row settles the separator,
/// and how many columns at the left are empty. Empty rows and comments (# or %) are skipped.
class TableReader {
 public:
  /// A `separator` other than 0 overrides the first row.
  explicit TableReader(LineReader& lines, TextOptions options = {}, char separator = 0);

  /// Before the first row: up to `count` of them, without reading them.
  std::vector<EarlyRow> peek(std::size_t count = 10);

  /// After peek(): the last comment above the first row.
  const std::optional<Comment>& comment_above() const { return comment_above_; }
  /// Before the first row: overrides its separator, for peek() too.
  void set_separator(char separator) { separator_ = separator; }
  char separator() const { return separator_; }
  /// To end the message about a row that starts in another column.
  void advise_on_margin(std::string advice) { advice_on_margin_ = std::move(advice); }

  /// Before the first row: passes over it and all before it.
  void skip_through(const EarlyRow& row);
  /// The same for a header, which then settles the layout. A column without a name at its left,
  /// such as pandas writes, is left out.
  void skip_header(const EarlyRow& header);
  /// From here on, every separator ends a cell, and so many cells at the left are left out.
  void read_as_grid(char separator, std::size_t margin);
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

  /// The fields, with the empty ones at the end.
  std::size_t cell_count() const;

  /// The field, or an error if it is empty or holds a line break.
  std::string_view text(std::size_t field) const;
  /// The vertex that a field names, or an error that names the label.
  Vertex vertex(std::size_t field, const Labels& labels) const;
  /// The exact number in a field, or an error that shows the field.
  mpq_class number(std::size_t field) { return number_in(text(field)); }
  /// The same for a part of a field.
  mpq_class number_in(std::string_view text);

  /// After the last row: fails if a row that was skipped as a comment starts with a label.
  void require_no_commented(const Labels& labels) const;

  const std::vector<Comment>& comments() const { return comments_; }
  void note_rows_on_several_lines(Notes& notes) const;

  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }

 private:
  bool keep_if_comment(std::string_view row);
  bool next_row();
  /// `count` is how many lines the row has so far.
  void join_next_line(int count);
  void split_row();
  EarlyRow early_row();

  LineReader& lines_;
  TextOptions options_;
  RowDecoder decoder_;
  CellNumbers numbers_;
  char separator_ = 0;
  std::optional<std::size_t> margin_;
  std::string advice_on_margin_;
  bool has_index_ = false;
  bool keeps_empty_rows_ = false;
  bool keeps_empty_cells_ = false;

  std::string joined_;
  std::string_view row_;
  std::size_t leading_tabs_ = 0;
  std::size_t trailing_tabs_ = 0;
  bool spans_lines_ = false;
  RowSplitter splitter_;
  std::span<const std::string_view> fields_;

  std::vector<Comment> comments_;
  std::optional<Comment> comment_above_;
  std::size_t rows_on_several_lines_ = 0;
  std::uint64_t first_on_several_lines_ = 0;
};

/// The fields that a comment would have as a row. A letter stands for its mark.
std::vector<std::string> fields_of(const Comment& comment, char separator);

/// The row's fields without the empty ones at its left.
std::span<const std::string> without_margin(const EarlyRow& row);

/// Whether the header has no name for the first column of the row below, as when pandas or R write
/// their index.
bool heads_index(const EarlyRow& header, const EarlyRow& below);

}  // namespace clustercert
