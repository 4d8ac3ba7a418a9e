#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

/// Reads rows of fields, for edge lists and the small files. The first row settles the separator:
/// a tab, semicolon or comma if it has one, and otherwise blanks. A field may be in double quotes,
/// with "" for a quote. Empty rows and comments (# or %) are skipped.
class TableReader {
 public:
  /// A `separator` other than 0 overrides the first row; a space stands for all blanks.
  explicit TableReader(LineReader& lines, char separator = 0);

  /// Moves to the next row; false after the last.
  bool next();

  const std::vector<std::string>& fields() const { return fields_; }

  /// The vertex that a field names, or an error that names the label.
  Vertex vertex(std::size_t field, const Labels& labels) const;

  /// The exact number in a field, or an error that shows the field.
  mpq_class number(std::size_t field) const;

  /// After the last row: fails if a row that was skipped as a comment starts with a label.
  void require_no_commented(const Labels& labels) const;

  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }

 private:
  void split(std::string_view line, char separator);
  std::string take_quoted(std::string_view& line) const;

  LineReader& lines_;
  char separator_ = 0;
  std::vector<std::string> fields_;
  std::vector<std::pair<std::string, std::uint64_t>> commented_words_;
};

/// `text` as a field that TableReader reads back unchanged.
std::string table_field(std::string_view text);

/// Throws InputError, naming the cause, if the text ahead is binary, or UTF-16 that was not
/// decoded.
void require_plain_text(LineReader& lines);

}  // namespace clustercert
