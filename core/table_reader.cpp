#include "core/table_reader.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

constexpr std::string_view kBlanks = " \t";

void skip(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view trimmed(std::string_view text) {
  skip(text, kBlanks);
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

char separator_of(std::string_view row) {
  std::string unquoted;
  bool in_quotes = false;
  char previous = ' ';
  for (const char c : trimmed(row)) {
    if (c == '"') in_quotes = !in_quotes;
    if (!in_quotes && c == '#' && (previous == ' ' || previous == '\t')) break;
    if (!in_quotes) unquoted.push_back(c);
    previous = c;
  }
  for (const char separator : {'\t', ';', ','}) {
    if (trimmed(unquoted).find(separator) != std::string::npos) return separator;
  }
  return ' ';
}

/// Such as `a b 0,5`, or networkx's `a b {'weight': 3, 'color': 'red'}`.
bool has_comma_in_third_column(std::string_view row) {
  if (row.starts_with('"')) return false;
  row = row.substr(0, row.find(','));
  for (int word = 0; word < 2; ++word) {
    row.remove_prefix(std::min(row.find(' '), row.size()));
    skip(row, kBlanks);
  }
  return row.find_first_of("+-{0123456789") == 0;
}

}  // namespace

void require_plain_text(LineReader& lines) {
  if (lines.preview().find('\0') != std::string_view::npos) {
    lines.fail("the file holds a zero byte, so it is binary or UTF-16; give UTF-8 text");
  }
}

TableReader::TableReader(LineReader& lines, char separator) : lines_(lines), separator_(separator) {
  require_plain_text(lines);
}

bool TableReader::next() {
  while (const auto line = lines_.next()) {
    const std::string_view row = trimmed(*line);
    if (row.find_first_not_of(" \t,;") == std::string_view::npos) continue;
    if (row[0] == '#' || row[0] == '%') {
      const std::string_view word = row.substr(0, row.find_first_of(" \t,;"));
      if (word.size() > 1) commented_words_.emplace_back(word, lines_.line_number());
      continue;
    }
    if (row.find('\0') != std::string_view::npos) fail("a zero byte stands inside the line");
    if (separator_ == 0) {
      separator_ = separator_of(row);
      if (separator_ == ',' && has_comma_in_third_column(row)) {
        fail(
            "the fields seem to be separated by blanks, with a comma in the third; write decimals "
            "with a point, or put labels in quotes");
      }
    }
    // Files that mix tabs and spaces between plain fields are common.
    const bool lacks_tab = separator_ == '\t' && row.find('\t') == std::string_view::npos;
    split(row, lacks_tab ? ' ' : separator_);
    if (!fields_.empty()) return true;
  }
  return false;
}

void TableReader::split(std::string_view line, char separator) {
  const std::string_view ends = separator == ' ' ? kBlanks : std::string_view(&separator, 1);
  const bool blank_separated = separator == ' ' || separator == '\t';
  fields_.clear();
  for (; !line.empty() && !(blank_separated && line[0] == '#'); skip(line, kBlanks)) {
    const bool quoted = line[0] == '"';
    if (quoted) fields_.push_back(take_quoted(line));
    const std::size_t end = std::min(line.find_first_of(ends), line.size());
    const std::string_view field = trimmed(line.substr(0, end));
    if (quoted && !field.empty()) fail("text follows a closing quote: " + excerpt(field));
    if (blank_separated && (field.ends_with(',') || field.ends_with(';'))) {
      fail("the first row is separated by blanks, but this one has " + excerpt(field) +
           "; use one separator, or put the label in quotes");
    }
    if (!quoted) fields_.emplace_back(field);
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  if (std::ranges::find(fields_, "") != fields_.end()) fail("a field is empty");
}

std::string TableReader::take_quoted(std::string_view& line) const {
  std::string field;
  while (true) {
    const std::size_t close = line.find('"', 1);
    if (close == std::string_view::npos) fail("a quote is not closed");
    field.append(line.substr(1, close - 1));
    line.remove_prefix(close + 1);
    if (!line.starts_with('"')) return field;
    field.push_back('"');
  }
}

void TableReader::require_no_commented(const Labels& labels) const {
  for (const auto& [word, line] : commented_words_) {
    if (!labels.find(word)) continue;
    throw InputError(lines_.name() + ":" + std::to_string(line) + ": " + excerpt(word) +
                     " is a vertex, but starts a comment here; put it in quotes");
  }
}

Vertex TableReader::vertex(std::size_t field, const Labels& labels) const {
  const auto found = labels.find(fields_.at(field));
  if (!found) fail(excerpt(fields_[field]) + " is not a vertex of the graph");
  return *found;
}

mpq_class TableReader::number(std::size_t field) const {
  std::optional<mpq_class> value;
  try {
    value = parse_number(fields_.at(field));
  } catch (const InputError& error) {
    fail(error.what());
  }
  if (!value) fail(excerpt(fields_[field]) + " is not an integer, a fraction or a decimal");
  return *value;
}

std::string table_field(std::string_view text) {
  if (text.find_first_of(" \t,;\"#%") == std::string_view::npos) return std::string(text);
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

}  // namespace clustercert
