#include "core/tables/table_reader.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// A quote that stays open for longer is taken for a slip, which would swallow the rows below it.
constexpr int kMostLinesOfRow = 1000;

bool is_empty_row(std::string_view row) {
  // DOS ends a file with the last of these.
  return std::ranges::all_of(
      row, [](char c) { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\x1a'; });
}

/// Such as `a b 0,5`.
bool has_comma_in_third_column(std::string_view row) {
  if (row.starts_with('"')) return false;
  row = row.substr(0, row.find(','));
  for (int word = 0; word < 2; ++word)
    row = trimmed(row.substr(std::min(row.find(' '), row.size())));
  return looks_numeric(row);
}

}  // namespace

std::vector<std::string> fields_of(const Comment& comment, char separator) {
  const std::string row = "x" + comment.text.substr(1);
  const std::vector<std::string> fields = fields_at(row, separator);
  // Its last field may go on in the next line.
  return fields.empty() ? fields_at(row + '"', separator) : fields;
}

std::span<const std::string> without_margin(const EarlyRow& row) {
  return {std::ranges::find_if_not(row.fields, &std::string::empty), row.fields.end()};
}

bool heads_index(const EarlyRow& header, const EarlyRow& below) {
  return header.fields.size() == below.fields.size() && header.separator == below.separator &&
         header.fields[0].empty() && !below.fields[0].empty();
}

TableReader::TableReader(LineReader& lines, TextOptions options, char separator)
    : lines_(lines),
      options_(std::move(options)),
      decoder_(lines, options_.encoding),
      numbers_(options_.decimal),
      separator_(separator) {}

EarlyRow TableReader::early_row() {
  const auto separator = [&] { return separator_ != 0 ? separator_ : separator_of(row_); };
  EarlyRow row{
      lines_.line_number(), 0, {std::string(row_)}, row_.starts_with('"'), std::string(row_)};
  try {
    for (int count = 1; !splitter_.split_if_closed(row_, separator(), keeps_empty_cells_); ++count)
      join_next_line(count);
  } catch (const InputError&) {
    return row;
  }
  row.line = lines_.line_number();
  row.separator = separator();
  row.text = row_;
  row.fields.assign(splitter_.fields().begin(), splitter_.fields().end());
  if (row.separator == '\t' && !row.fields.empty())
    row.fields.insert(row.fields.begin(), leading_tabs_, "");
  return row;
}

std::vector<EarlyRow> TableReader::peek(std::size_t count) {
  std::vector<EarlyRow> rows;
  // A title may open a quote and never close it. The reading then starts again below that row.
  for (bool starts_again = true; starts_again;) {
    LineReader ahead = lines_.peek();
    TableReader table(ahead, options_, separator_);
    table.keeps_empty_cells_ = keeps_empty_cells_;
    if (!rows.empty()) table.skip_through(rows.back());
    starts_again = false;
    while (!starts_again && rows.size() < count && table.next_row()) {
      if (rows.empty() && !table.comments_.empty()) comment_above_ = table.comments_.back();
      EarlyRow row = table.early_row();
      starts_again = row.line < ahead.line_number();
      if (!row.fields.empty()) rows.push_back(std::move(row));
    }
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
  while (lines_.line_number() < row.line) {
    const auto line = lines_.next();
    if (!line) return;
    // The row itself may be a header behind a comment mark.
    if (lines_.line_number() < row.line) keep_if_comment(trimmed(*line));
  }
}

void TableReader::skip_header(const EarlyRow& header) {
  skip_through(header);
  read_as_grid(header.separator, header.fields.size() - without_margin(header).size());
}

void TableReader::read_as_grid(char separator, std::size_t margin) {
  separator_ = separator;
  margin_ = margin;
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

bool TableReader::keep_if_comment(std::string_view row) {
  if (row.empty() || (row[0] != '#' && row[0] != '%')) return false;
  comments_.push_back({lines_.line_number(), std::string(row)});
  return true;
}

bool TableReader::next_row() {
  while (const auto line = lines_.next()) {
    // A comment need not be in the encoding.
    if (keep_if_comment(trimmed(*line))) continue;
    const std::string_view text = decoder_.decoded(*line);
    row_ = trimmed(text);
    if (row_.empty() && keeps_empty_rows_) return true;
    if (is_empty_row(row_) || keep_if_comment(row_)) continue;
    leading_tabs_ = text.find_first_not_of('\t');
    trailing_tabs_ = text.size() - 1 - text.find_last_not_of('\t');
    spans_lines_ = false;
    return true;
  }
  return false;
}

void TableReader::join_next_line(int count) {
  if (row_.data() != joined_.data()) joined_ = row_;
  const auto line = count < kMostLinesOfRow && joined_.size() <= limits::line.value ? lines_.next()
                                                                                    : std::nullopt;
  if (!line) throw InputError("a quote is not closed");
  row_ = joined_.append("\n").append(decoder_.decoded(*line));
  spans_lines_ = true;
}

void TableReader::split_row() {
  const std::uint64_t first_line = lines_.line_number();
  const bool has_empty_start = keeps_empty_cells_ && leading_tabs_ > 0 &&
                               (separator_ != 0 ? separator_ : separator_of(row_)) == '\t';
  if (has_empty_start) row_ = joined_ = std::string(leading_tabs_, '\t').append(row_);
  const auto separator = [&] {
    if (separator_ == 0) return separator_of(row_);
    // Files that mix tabs and spaces between plain fields are common.
    return separator_ == '\t' && row_.find('\t') == std::string_view::npos && trailing_tabs_ == 0
               ? ' '
               : separator_;
  };
  try {
    for (int count = 1; !splitter_.split_if_closed(row_, separator(), keeps_empty_cells_); ++count)
      join_next_line(count);
  } catch (const InputError& error) {
    lines_.fail_at(first_line, error.marked());
  }
  if (separator_ == 0) separator_ = separator();
  if (spans_lines_ && rows_on_several_lines_++ == 0) first_on_several_lines_ = first_line;
}

bool TableReader::next() {
  do {
    if (!next_row()) return false;
    if (separator_ == 0 && separator_of(row_) == ',' && has_comma_in_third_column(row_)) {
      if (options_.decimal != "comma")
        fail("the fields seem to be separated by blanks, with a comma in the third; " +
             (options_.decimal.empty() ? "pass " + mention("decimal", "comma") + ", or " : "") +
             "put labels in quotes");
      separator_ = ' ';
    }
    split_row();
  } while (splitter_.fields().empty() && !keeps_empty_rows_);
  fields_ = splitter_.fields();
  if (fields_.empty()) return true;
  const std::size_t empty =
      std::ranges::find_if_not(fields_, &std::string_view::empty) - fields_.begin();
  if (!margin_) margin_ = empty;
  if (fields_.size() <= *margin_ || (empty < *margin_ && !has_index_))
    fail("this row starts in another column than the first" + advice_on_margin_);
  fields_ = fields_.subspan(*margin_);
  return true;
}

std::size_t TableReader::cell_count() const {
  return splitter_.cell_count() + (separator_ == '\t' ? trailing_tabs_ : 0) - margin_.value_or(0);
}

void TableReader::require_no_commented(const Labels& labels) const {
  for (const auto& [line, text] : comments_) {
    const std::string word = text.substr(0, text.find_first_of(" \t,;"));
    if (word.size() > 1 && labels.find(word))
      lines_.fail_at(line,
                     excerpt(word) + " is a vertex, but starts a comment here; put it in quotes");
  }
}

void TableReader::note_rows_on_several_lines(Notes& notes) const {
  if (rows_on_several_lines_ == 0) return;
  // A stray quote would have hidden the rows between.
  notes.add_on_dropped_row("read " + counted(rows_on_several_lines_, "row", "rows") +
                           " with line breaks inside quotes, from line " +
                           std::to_string(first_on_several_lines_));
}

std::string_view TableReader::text(std::size_t field) const {
  if (field >= fields_.size() || fields_[field].empty()) fail("a field is empty");
  if (spans_lines_ && fields_[field].find('\n') != std::string_view::npos)
    fail(excerpt(fields_[field]) +
         " holds a line break, which only a column that is not used may do");
  return fields_[field];
}

Vertex TableReader::vertex(std::size_t field, const Labels& labels) const {
  const auto found = find_label(labels, text(field));
  if (!found) fail(excerpt(fields_[field]) + " is not a vertex of the graph");
  return *found;
}

mpq_class TableReader::number_in(std::string_view text) {
  try {
    return numbers_.value_of(text, separator_);
  } catch (const InputError& error) {
    fail(error.marked());
  }
}

}  // namespace clustercert
