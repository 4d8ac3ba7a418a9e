#include "core/layout/counted_rows.hpp"

#include <algorithm>
#include <set>

#include "clustercert/mention.hpp"
#include "core/io/number_text.hpp"
#include "core/tables/table_reader.hpp"

namespace clustercert {
namespace {

using NumberRows = std::vector<std::vector<std::string>>;

/// The preview's rows from the first that is not empty; none if one holds more than numbers.
NumberRows rows_of_numbers(LineReader& lines) {
  LineReader ahead = lines.peek();
  NumberRows rows;
  std::int64_t rows_left = 0;
  while (const auto line = ahead.next()) {
    const std::string_view row = trimmed(*line);
    if (row.starts_with('%') || (row.empty() && rows.empty())) continue;
    if (row.find_first_not_of("0123456789-. \t") != std::string_view::npos) return {};
    if (!rows.empty() && --rows_left < 0) {
      if (row.empty()) continue;
      return {};
    }
    rows.push_back(fields_at(row, ' '));
    if (rows.size() == 1)
      rows_left = std::max<std::int64_t>(0, parse_int64(rows[0][0]).value_or(0));
  }
  return rows;
}

/// Whether the rows below the header, as lists of neighbours, have each edge at both ends. A simple
/// graph has no loop, and as many edges as the header says.
bool lists_both_ends(const NumberRows& rows, bool must_be_simple) {
  const std::vector<std::string>& header = rows[0];
  const std::int64_t format = header.size() > 2 ? parse_int64(header[2]).value_or(0) : 0;
  const std::int64_t own_weights =
      header.size() > 3 ? std::clamp<std::int64_t>(parse_int64(header[3]).value_or(1), 1, INT32_MAX)
                        : 1;
  const std::size_t start =
      (format / 100 % 10 == 1 ? 1 : 0) + (format / 10 % 10 == 1 ? own_weights : 0);
  std::set<std::pair<std::int64_t, std::int64_t>> arcs;
  for (std::size_t vertex = 1; vertex < rows.size(); ++vertex) {
    for (std::size_t i = start; i < rows[vertex].size(); i += format % 10 == 1 ? 2 : 1)
      arcs.emplace(vertex, parse_int64(rows[vertex][i]).value_or(0));
  }
  const auto is_loop = [](const auto& arc) { return arc.first == arc.second; };
  const bool has_count =
      parse_int64(header[1]) == std::ssize(arcs) / 2 && std::ranges::none_of(arcs, is_loop);
  return !arcs.empty() && (has_count || !must_be_simple) &&
         std::ranges::all_of(arcs, [&](const auto& arc) {
           return arcs.contains({arc.second, arc.first});
         });
}

}  // namespace

bool starts_like_cplib(LineReader& lines, const ReadOptions& options) {
  // A triangle of weights that is wrapped at two to four would soon show a negative one.
  constexpr std::size_t kRowsBelowCount = 100;
  const std::vector<EarlyRow> rows = TableReader(lines, options.text).peek(1 + kRowsBelowCount);
  if (rows.empty() || !parse_int64(rows[0].text)) return false;
  const auto is_like_edge = [&](const EarlyRow& row) {
    const auto fields = without_margin(row);
    const auto is_label = [](const std::string& field) {
      return !looks_numeric(field) || parse_int64(field).value_or(-1) >= 0;
    };
    return fields.size() == without_margin(rows[1]).size() && fields.size() > 1 &&
           fields.size() <= 4 && is_label(fields[0]) && is_label(fields[1]);
  };
  if (rows.size() > 2 && std::all_of(rows.begin() + 1, rows.end(), is_like_edge))
    lines.fail_at(rows[0].line,
                  "the rows below this number have one length, as edges do and no triangle of "
                  "weights; pass " +
                      mention("skip-rows", "1") + " if they are edges, or " +
                      mention("format", "cplib"));
  return true;
}

bool starts_like_metis(LineReader& lines) {
  const NumberRows rows = rows_of_numbers(lines);
  if (rows.size() < 2 || rows[0].size() < 2 || rows[0].size() > 4) return false;
  const bool is_whole = lines.is_preview_whole();
  // An empty last line need not be ended.
  if (is_whole && std::ssize(rows) < parse_int64(rows[0][0]).value_or(0)) return false;
  std::set<std::size_t> widths;
  for (const auto& row : std::span(rows).subspan(1)) {
    if (!row.empty()) widths.insert(row.size());
  }
  if (widths.size() != 1) return !widths.empty();
  // Rows of one length may be edges, below their counts or below a first edge.
  const bool is_like_header = *widths.begin() == rows[0].size();
  if (!is_whole) return !is_like_header;
  if (!lists_both_ends(rows, is_like_header)) return *widths.begin() == 1 || *widths.begin() > 4;
  if (is_like_header)
    lines.fail("this is an edge list and a METIS file too; pass " + mention("format", "metis") +
               " or " + mention("format", "edges"));
  return true;
}

}  // namespace clustercert
