#include "core/tables/table_reader.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

constexpr std::string_view kMinusSign = "\xe2\x88\x92";

bool is_past_ascii(char c) { return static_cast<signed char>(c) < 0; }

/// Such as `a b 0,5`.
bool has_comma_in_third_column(std::string_view row) {
  if (row.starts_with('"')) return false;
  row = row.substr(0, row.find(','));
  for (int word = 0; word < 2; ++word)
    row = trimmed(row.substr(std::min(row.find(' '), row.size())));
  return looks_numeric(row);
}

/// Whether the mark stands as it would between thousands, as in 1,234,567.
bool groups_thousands(std::string_view number, char mark) {
  number.remove_prefix(std::min(number.find_first_not_of("+-"), number.size()));
  std::size_t at = number.find(mark);
  if (at == 0 || at > 3 || number[0] == '0') return false;
  number = number.substr(0, number.find(mark == ',' ? '.' : ','));
  const auto marks = static_cast<std::size_t>(std::ranges::count(number, mark));
  if (number.size() != at + 4 * marks) return false;
  while (at < number.size() && number[at] == mark) at += 4;
  return at == number.size();
}

}  // namespace

bool looks_numeric(std::string_view field) {
  if (field.starts_with(kMinusSign)) field.remove_prefix(kMinusSign.size());
  return field.find_first_not_of("+-.,/eE0123456789") == std::string_view::npos &&
         field.find_first_of("0123456789") < field.find_first_of("eE");
}

std::span<const std::string> without_margin(const EarlyRow& row) {
  return {std::ranges::find_if_not(row.fields, &std::string::empty), row.fields.end()};
}

bool heads_index(const EarlyRow& header, const EarlyRow& below) {
  return header.fields.size() == below.fields.size() && header.separator == below.separator &&
         header.fields[0].empty() && !below.fields[0].empty();
}

void require_plain_text(LineReader& lines) {
  if (lines.preview().find('\0') != std::string_view::npos)
    lines.fail(
        "the file holds a zero byte, so it is binary, an archive, or UTF-16 without a mark; give "
        "UTF-8 text");
}

TableReader::TableReader(LineReader& lines, TextOptions options, char separator)
    : lines_(lines), options_(std::move(options)), separator_(separator) {
  require_plain_text(lines);
  if (options_.encoding.empty() || options_.encoding == "bytes") return;
  decoder_.emplace(options_.encoding);
  // The option covers all of a user's tables, and those that we wrote are UTF-8.
  std::string_view ahead = lines.preview();
  ahead = ahead.substr(0, ahead.find_last_of("\r\n"));
  if (std::ranges::any_of(ahead, is_past_ascii) && is_utf8(ahead)) decoder_.reset();
}

std::vector<EarlyRow> TableReader::peek(std::size_t count) {
  LineReader ahead = lines_.peek();
  TableReader table(ahead, options_);
  std::vector<EarlyRow> rows;
  while (rows.size() < count && table.next_row()) {
    EarlyRow row{ahead.line_number(), separator_of(table.row_), {std::string(table.row_)}};
    try {
      table.splitter_.split(table.row_, row.separator);
      row.fields.assign(table.splitter_.fields().begin(), table.splitter_.fields().end());
    } catch (const InputError&) {
      row.separator = 0;
    }
    if (row.fields.empty()) continue;
    if (row.separator == '\t') row.fields.insert(row.fields.begin(), table.leading_tabs_, "");
    row.starts_quoted = table.row_.starts_with('"');
    rows.push_back(std::move(row));
  }
  // R has no cell at all above its row names, and puts both in quotes.
  if (rows.size() > 1 && rows[0].starts_quoted && rows[1].starts_quoted &&
      rows[0].separator == rows[1].separator && rows[0].fields.size() > 1 &&
      rows[0].fields.size() + 1 == rows[1].fields.size() &&
      std::ranges::none_of(rows[0].fields, looks_numeric) && looks_numeric(rows[1].fields[0]))
    rows[0].fields.insert(rows[0].fields.begin(), "");
  return rows;
}

void TableReader::skip_through(const EarlyRow& row) {
  while (lines_.line_number() < row.line && next_row()) {
  }
}

void TableReader::skip_header(const EarlyRow& header) {
  skip_through(header);
  separator_ = header.separator;
  margin_ = header.fields.size() - without_margin(header).size();
  has_index_ = true;
  keep_empty_cells();
}

std::vector<EarlyRow> TableReader::skip_until(
    const std::function<bool(std::span<const std::string>)>& is_data) {
  const std::vector<EarlyRow> rows = peek();
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (row + 1 != rows.end() && heads_index(*row, row[1]) && !is_data(without_margin(*row))) {
      // The index of a single column, such as a Series of pandas, holds the labels.
      without_margin(*row).size() == 1 ? skip_through(*row) : skip_header(*row);
      return {rows.begin(), row};
    }
    if (!is_data(without_margin(*row))) continue;
    if (row != rows.begin()) skip_through(row[-1]);
    return {rows.begin(), row};
  }
  return {};
}

bool TableReader::next_row() {
  while (const auto line = lines_.next()) {
    row_ = trimmed(*line);
    if (row_.empty() && keeps_empty_rows_) return true;
    // DOS ends a file with this.
    if (std::ranges::all_of(row_, [](char c) {
          return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\x1a';
        }))
      continue;
    if (row_[0] == '#' || row_[0] == '%') {
      const std::string_view word = row_.substr(0, row_.find_first_of(" \t,;"));
      if (word.size() > 1 && !commented_words_.contains(word))
        commented_words_.emplace(word, lines_.line_number());
      if (word.size() > 1 && separator_ != 0 && separator_ != ' ' &&
          row_.substr(word.size()).starts_with(separator_))
        ++comments_like_rows_;
      continue;
    }
    leading_tabs_ = line->find_first_not_of('\t');
    if (std::ranges::any_of(row_, [](char c) { return c == 0 || is_past_ascii(c); })) decode_row();
    return true;
  }
  return false;
}

void TableReader::decode_row() {
  if (row_.find('\0') != std::string_view::npos) fail("a zero byte stands inside the line");
  if (options_.encoding == "bytes" || (!decoder_ && is_utf8(row_))) return;
  if (!decoder_ && !options_.encoding.empty())
    fail(excerpt(row_) + " is not UTF-8, though the start of the file is");
  if (!decoder_)
    fail(excerpt(row_) + " is not UTF-8; name the encoding, as in " +
         mention("encoding", "windows-1252"));
  std::string bytes(row_);
  decoded_.clear();
  if (!decoder_->decode(bytes, decoded_) || !bytes.empty())
    fail(excerpt(row_) + " is not valid in the " + mention("encoding"));
  row_ = trimmed(decoded_);
}

bool TableReader::next() {
  do {
    if (!next_row()) return false;
    if (separator_ == 0) {
      separator_ = separator_of(row_);
      if (separator_ == ',' && has_comma_in_third_column(row_)) {
        if (options_.decimal != "comma")
          fail("the fields seem to be separated by blanks, with a comma in the third; pass " +
               mention("decimal", "comma") + ", or put labels in quotes");
        separator_ = ' ';
      }
    }
    try {
      // Files that mix tabs and spaces between plain fields are common.
      const bool lacks_tab = separator_ == '\t' && row_.find('\t') == std::string_view::npos;
      const bool has_empty_start = separator_ == '\t' && keeps_empty_cells_ && leading_tabs_ > 0;
      if (has_empty_start) row_ = decoded_ = std::string(leading_tabs_, '\t').append(row_);
      splitter_.split(row_, lacks_tab && !has_empty_start ? ' ' : separator_, keeps_empty_cells_);
    } catch (const InputError& error) {
      fail(error.marked());
    }
  } while (splitter_.fields().empty() && !keeps_empty_rows_);
  fields_ = splitter_.fields();
  if (fields_.empty()) return true;
  const std::size_t empty =
      std::ranges::find_if_not(fields_, &std::string_view::empty) - fields_.begin();
  if (!margin_) margin_ = empty;
  if (fields_.size() <= *margin_ || (empty < *margin_ && !has_index_))
    fail("this row starts in another column than the first; for an edge list, " +
         mention("skip-rows") + " and " + mention("columns") + " may settle it");
  fields_ = fields_.subspan(*margin_);
  return true;
}

void TableReader::require_no_commented(const Labels& labels) const {
  for (const auto& [word, line] : commented_words_) {
    if (labels.find(word))
      lines_.fail_at(line,
                     excerpt(word) + " is a vertex, but starts a comment here; put it in quotes");
  }
}

std::string TableReader::remark_on_comments() const {
  if (comments_like_rows_ == 0) return "";
  return "skipped " + counted(comments_like_rows_, "row that starts", "rows that start") +
         " with # or % (quotes make that a label)";
}

std::string_view TableReader::text(std::size_t field) const {
  if (field >= fields_.size() || fields_[field].empty()) fail("a field is empty");
  return fields_[field];
}

Vertex TableReader::vertex(std::size_t field, const Labels& labels) const {
  const auto found = find_label(labels, text(field));
  if (!found) fail(excerpt(fields_[field]) + " is not a vertex of the graph");
  return *found;
}

std::string TableReader::with_decimal_point(std::string_view field) {
  std::string number = field.starts_with(kMinusSign)
                           ? "-" + std::string(field.substr(kMinusSign.size()))
                           : std::string(field);
  const std::size_t last = number.find_last_of(".,");
  if (last == std::string::npos || !looks_numeric(number)) return number;
  if (!options_.decimal.empty()) {
    const char other = options_.decimal == "comma" ? '.' : ',';
    if (number.find(other) != std::string::npos && !groups_thousands(number, other))
      fail(excerpt(field) + " does not fit " + mention("decimal", options_.decimal));
    std::erase(number, other);
  } else {
    // Semicolons go with decimal commas, and other separators with points.
    const char mark = number[last];
    const bool is_unusual = (mark == ',') != (separator_ == ';');
    const char other = mark == ',' ? '.' : ',';
    const bool has_both =
        number.find(other) != std::string::npos && groups_thousands(number, other);
    const bool is_open = decimal_mark_ == 0
                             ? is_unusual && !has_both && groups_thousands(number, mark)
                             : mark != decimal_mark_;
    if (has_both) std::erase(number, other);
    if (is_open || number.find_first_of(".,") != number.rfind(mark))
      fail("the decimal mark of " + excerpt(field) + " is in doubt; pass " +
           mention("decimal", "point") + " or " + mention("decimal", "comma"));
    decimal_mark_ = mark;
  }
  std::ranges::replace(number, ',', '.');
  return number;
}

mpq_class TableReader::number_in(std::string_view text) {
  const std::string number = with_decimal_point(text);
  std::optional<mpq_class> value;
  try {
    value = parse_number(number);
  } catch (const InputError& error) {
    fail(error.marked());
  }
  if (!value) fail(excerpt(text) + " is not an integer, a fraction or a decimal");
  return *value;
}

}  // namespace clustercert
