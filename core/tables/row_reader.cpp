#include "core/tables/row_reader.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"
#include "core/io/line_words.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
/// A quote that stays open for longer is taken for a slip, which would swallow the rows below it.
constexpr std::uint64_t kMostLinesOfRow = 1000;

/// networkx writes an edge's attributes as a Python dictionary, with blanks and commas.
bool is_dictionary(std::string_view rest) {
  return rest.starts_with("{'") && trimmed(rest).ends_with('}');
}

bool is_empty_row(std::string_view row) {
  // DOS ends a file with the last of these.
  return std::ranges::all_of(
      row, [](char c) { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\x1a'; });
}

}  // namespace

std::string_view without_padding(std::string_view text) {
  while ((text = after_blanks(text)).starts_with(kNoBreakSpace))
    text.remove_prefix(kNoBreakSpace.size());
  while (!text.empty() && (is_blank_byte(text.back()) || text.ends_with(kNoBreakSpace)))
    text.remove_suffix(is_blank_byte(text.back()) ? 1 : kNoBreakSpace.size());
  return text;
}

bool RowSplitter::split(std::string_view row, char separator) {
  if (separator == '\t' && row.find('\t') == std::string_view::npos) separator = ' ';
  const bool splits_at_blanks = separator == ' ';
  const char other_separator = splits_at_blanks ? '\t' : separator;
  const char other_padding = separator == '\t' ? ' ' : '\t';
  cells_.clear();
  unquoted_.clear();
  unquoted_.reserve(row.size());
  for (bool has_more = true; has_more;) {
    while (!row.empty() && (row[0] == ' ' || row[0] == other_padding)) row.remove_prefix(1);
    if (row.empty() ? splits_at_blanks : row[0] == '#' && is_blank_byte(separator)) break;
    if (cells_.size() == 2 && is_dictionary(row)) {
      cells_.push_back(trimmed(row));
      break;
    }
    std::optional<std::string_view> quoted;
    if (row.starts_with('"')) {
      quoted = take_quoted(row);
      if (!quoted) return false;
    }
    std::size_t end = 0;
    while (end < row.size() && row[end] != separator && row[end] != other_separator) ++end;
    const std::string_view plain = trimmed(row.substr(0, end));
    if (quoted && !plain.empty())
      throw InputError("text follows a closing quote: " + excerpt(plain));
    if (splits_at_blanks && (plain.ends_with(',') || plain.ends_with(';')))
      throw InputError("the cells are separated by blanks, but this row has " + excerpt(plain) +
                       "; use one separator, or put the label in quotes");
    cells_.push_back(quoted.value_or(plain));
    has_more = end < row.size();
    row.remove_prefix(has_more ? end + 1 : end);
  }
  cell_count_ = cells_.size();
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  return true;
}

std::optional<std::string_view> RowSplitter::take_quoted(std::string_view& row) {
  const std::size_t start = unquoted_.size();
  while (true) {
    const std::size_t close = row.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    unquoted_.append(row.substr(1, close - 1));
    row.remove_prefix(close + 1);
    if (!row.starts_with('"')) return std::string_view(unquoted_).substr(start);
    unquoted_.push_back('"');
  }
}

std::vector<std::string> cells_of(std::string_view row, char separator) {
  RowSplitter splitter;
  try {
    if (!splitter.split(row, separator)) return {};
  } catch (const InputError&) {
    return {};
  }
  return {splitter.cells().begin(), splitter.cells().end()};
}

void RowReader::skip_through(std::uint64_t line) {
  while (lines_.line_number() < line) {
    const auto skipped = lines_.next();
    if (!skipped) return;
    // The last may be a header behind a comment's mark.
    if (lines_.line_number() < line) keep_if_comment(*skipped);
  }
}

bool RowReader::keep_if_comment(std::string_view line) {
  line = trimmed(line);
  if (line.empty() || std::ranges::count(comment_marks_, line[0]) == 0) return false;
  comments_.push_back({lines_.line_number(), std::string(line)});
  return true;
}

bool RowReader::next() {
  while (const auto line = lines_.next()) {
    if (keep_if_comment(*line)) continue;
    row_ = is_empty_row(*line) ? "" : *line;
    split_row();
    if (drops_empty_cells_) splitter_.drop_empty_cells();
    if (!cells().empty() || keeps_empty_rows_) return true;
  }
  return false;
}

void RowReader::split_row() {
  const std::uint64_t first_line = lines_.line_number();
  try {
    while (!splitter_.split(row_, separator_)) {
      if (row_.data() != joined_.data()) row_ = joined_ = row_;
      const bool has_room = lines_.line_number() - first_line < kMostLinesOfRow &&
                            joined_.size() <= limits::line.value;
      const auto line = has_room ? lines_.next() : std::nullopt;
      if (!line) throw InputError("a quote is not closed");
      row_ = joined_.append("\n").append(*line);
    }
  } catch (const InputError& error) {
    lines_.fail_at(first_line, error.marked());
  }
  if (lines_.line_number() > first_line) long_rows_.push_back(first_line);
}

}  // namespace clustercert
