// The syntax of rows: cells between separators, quotes, comments and empty rows.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/line_reader.hpp"

namespace clustercert {

inline constexpr std::string_view kCommentMarks = "#%";

std::string_view without_padding(std::string_view text);

/// Without blanks and no-break spaces at its ends. Most texts have none, and take the short way.
inline std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return static_cast<signed char>(c) > ' '; };
  return !text.empty() && is_plain(text.front()) && is_plain(text.back()) ? text
                                                                          : without_padding(text);
}

class RowSplitter {
 public:
  /// A space stands for any run of blanks, and so does a tab in a row that has none. A cell may be
  /// in double quotes, with "" for a quote. Returns false if the row ends inside quotes. Throws
  /// InputError, without a place, if it is malformed.
  bool split(std::string_view row, char separator);

  /// Without the empty ones at the end. Valid for as long as the row is, and until the next split.
  std::span<const std::string_view> cells() const { return cells_; }
  /// With those.
  std::size_t cell_count() const { return cell_count_; }
  void drop_empty_cells() { std::erase(cells_, std::string_view()); }

 private:
  std::optional<std::string_view> take_quoted(std::string_view& row);

  std::vector<std::string_view> cells_;
  std::size_t cell_count_ = 0;
  std::string unquoted_;
};

/// None if the row is malformed.
std::vector<std::string> cells_of(std::string_view row, char separator);

struct Comment {
  std::uint64_t line;
  std::string text;  ///< with its mark
};

/// Streams the rows of a text, without its comments and empty rows.
class RowReader {
 public:
  RowReader(LineReader& lines, char separator, std::string_view comment_marks = kCommentMarks)
      : lines_(lines), separator_(separator), comment_marks_(comment_marks) {}

  /// From here on, an empty line is a row without cells.
  void keep_empty_rows() { keeps_empty_rows_ = true; }
  /// From here on, several separators count as one.
  void drop_empty_cells() { drops_empty_cells_ = true; }
  void skip_through(std::uint64_t line);

  /// Moves to the next row; false after the last. Fails on a malformed one, and can go on after it.
  bool next();

  /// These are valid until the next row.
  std::string_view text() const { return trimmed(row_); }
  bool is_indented() const { return row_.starts_with(' '); }
  std::span<const std::string_view> cells() const { return splitter_.cells(); }
  std::size_t cell_count() const { return splitter_.cell_count(); }

  const std::vector<Comment>& comments() const { return comments_; }
  /// The first line of each row that has a line break inside quotes.
  const std::vector<std::uint64_t>& long_rows() const { return long_rows_; }

 private:
  bool keep_if_comment(std::string_view line);
  void split_row();

  LineReader& lines_;
  char separator_;
  std::string_view comment_marks_;
  bool keeps_empty_rows_ = false;
  bool drops_empty_cells_ = false;

  std::string_view row_;
  std::string joined_;
  RowSplitter splitter_;
  std::vector<Comment> comments_;
  std::vector<std::uint64_t> long_rows_;
};

}  // namespace clustercert
