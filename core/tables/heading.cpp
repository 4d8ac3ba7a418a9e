// A header is a row with known names, or with those that the options give, and all above it is a
// title. Without one, the first rows are a heading for as long as they cannot be edges like the
// rest.
#include "core/tables/heading.hpp"

#include <algorithm>

#include "core/io/line_words.hpp"
#include "core/io/text.hpp"
#include "core/tables/cell_numbers.hpp"
#include "core/tables/edge_columns.hpp"
#include "core/tables/separator.hpp"

namespace clustercert {
namespace {

using Rows = std::span<const Row>;

constexpr std::size_t kLongestHeading = 10;
/// A row with more words than an edge has cells is a sentence.
constexpr std::size_t kMostCellsOfEdge = 4;

bool is_value(std::string_view cell) { return looks_like_weight(cell) || spells_missing(cell); }

bool is_word(std::string_view cell) {
  return !is_value(cell) && cell.find_first_of("0123456789+-{") != 0;
}

bool are_alike(const Row& a, const Row& b) {
  return a.cells.size() == b.cells.size() && std::ranges::count(a.cells, "") == 0;
}

/// pandas numbers its columns if they have no names.
bool is_header_of_index(Rows rows) {
  const Cells names = rows[0].cells;
  return heads_index(rows) &&
         (std::ranges::none_of(names, looks_numeric) || std::ranges::count(names, "0") == 1);
}

/// Whether the column holds only numbers, once any further heading has ended.
bool holds_numbers(Rows rows, std::size_t column) {
  const auto is_heading = [&](const Row& row) { return !is_value(row[column]); };
  return looks_like_weight(rows.back()[column]) &&
         std::ranges::none_of(std::ranges::find_if_not(rows, is_heading), rows.end(), is_heading);
}

/// Whether the first of the rows cannot be an edge like the others.
bool stands_out(Rows rows, char separator) {
  const Row& row = rows[0];
  if (is_title(row)) return rows.back().cells.size() > 1;
  if (is_header_of_index(rows)) return true;
  if (is_blank_byte(separator) && is_word(row[0]) &&
      row.cells.size() > std::max(kMostCellsOfEdge, rows.back().cells.size()))
    return true;
  if (std::ranges::any_of(row.cells, looks_like_weight)) return false;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (is_word(row[column]) && holds_numbers(rows.subspan(1), column)) return true;
    if (column > 1 && names_weight(row[column])) return true;
  }
  return false;
}

bool has_names(const Row& row, const ReadOptions& options) {
  return !known_label_columns(row.cells).empty() || has_asked_names(row.cells, options);
}

/// Zero if there is none.
std::size_t rows_through_named_header(Rows rows, const ReadOptions& options) {
  for (std::size_t i = 0; i < std::min(rows.size(), kLongestHeading); ++i) {
    const auto is_like_it = [&](const Row& above) { return are_alike(above, rows[i]); };
    if (has_names(rows[i], options) && std::ranges::none_of(rows.first(i), is_like_it))
      return i + 1;
  }
  return 0;
}

std::size_t rows_that_stand_out(const TextTable& table) {
  const Rows rows = table.sample;
  std::size_t count = 0;
  for (; count + 1 < std::min(rows.size(), kLongestHeading) &&
         stands_out(rows.subspan(count), table.separator());
       ++count) {
    if (count > 0 && rows[count].cells.size() > 1 && are_alike(rows[count - 1], rows[count]))
      table.place().fail_at(rows[count].line,
                            "the first rows may be edges or a heading" + advice_on_heading());
  }
  return count;
}

/// A comment may say anything. So where positions can decide, it is a header only if it has known
/// names for the labels or the weight in other places, or says that the third column is no weight.
void heed_comment(TextTable& table, const ReadOptions& options) {
  const std::optional<Row> comment = table.comment_above();
  if (!comment || comment->cells.size() != table.sample[0].cells.size() ||
      std::ranges::any_of(comment->cells, looks_numeric))
    return;
  const std::vector<Ends> known = known_label_columns(comment->cells);
  const std::string_view third = (*comment)[2];
  const bool has_other_places = !known.empty() && std::max(known[0].first, known[0].second) > 1;
  const bool has_other_weight = (!known.empty() || !paired_columns(comment->cells).empty()) &&
                                !names_weight(third) &&
                                std::ranges::any_of(comment->cells, names_weight);
  const bool is_needed =
      options.columns.empty() && (comment->cells.size() > kMostCellsOfEdge || has_other_places ||
                                  has_other_weight || names_time(third) || names_distance(third));
  if (is_needed || has_asked_names(comment->cells, options))
    table.take_comment_for_header(*comment);
}

}  // namespace

bool is_title(const Row& row) {
  if (row.cells.size() - std::ranges::count(row.cells, "") != 1) return false;
  // It may be an edge or a count, with another separator or none.
  std::string words = row.cells.back();
  std::ranges::replace_if(
      words, [](char c) { return c == ',' || c == ';' || c == '|'; }, ' ');
  const Words first(words);
  return !looks_numeric(first.at[0]) || (first.count > 1 && !looks_numeric(first.at[1]));
}

std::vector<Row> pass_heading(TextTable& table, const ReadOptions& options, Notes& notes) {
  const Rows rows = table.sample;
  const bool is_placed = !options.skip_rows.empty();
  const std::size_t named = is_placed ? 0 : rows_through_named_header(rows, options);
  const std::size_t length = is_placed   ? std::min(asked_skip(options), rows.size())
                             : named > 0 ? named
                                         : rows_that_stand_out(table);
  bool has_header = false;
  if (length > 0) {
    const Rows last = rows.subspan(length - 1);
    const bool fits = last.size() > 1 && last[0].cells.size() > 1 &&
                      last[0].cells.size() >= last[1].cells.size() &&
                      (last[0].cells.size() == last[1].cells.size() || table.separator() != ' ') &&
                      !is_title(last[0]);
    // Below --skip-rows, columns go by position unless their names are known.
    has_header = has_names(last[0], options) || is_header_of_index(last) ||
                 (fits && (!is_placed || !options.columns.empty()));
  }
  std::vector<Row> heading = table.pass_rows(length, has_header);
  if (length == 0 && !table.sample.empty()) heed_comment(table, options);
  if (length == 0) return {};

  const std::string note =
      "skipped " + counted(length, "row", "rows") + " of heading, from " + excerpt(heading[0].text);
  // A word where the edges have a weight, or an empty cell, shows that a header is no edge.
  const Row& last = heading.back();
  const bool may_be_edge = !last[0].empty() && (last.cells.size() == 2 || is_value(last[2]));
  if (is_placed) heading.clear();
  if (!is_placed && has_header && !may_be_edge) heading.pop_back();
  const bool is_sure = heading.empty() || (length == 1 && named == 1);
  is_sure ? notes.add(note) : notes.add_on_dropped_row(note);
  return heading;
}

std::string advice_on_heading() {
  return "; pass " + mention("skip-rows") + " with the number of rows above the first edge";
}

}  // namespace clustercert
