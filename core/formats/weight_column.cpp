#include "core/formats/weight_column.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {

Remedy WeightColumn::going_without() const {
  const bool has_number = std::ranges::any_of(layout_.sample, [&](const EarlyRow& row) {
    const Fields cells = without_margin(row);
    return cells.size() > 2 &&
           (looks_like_weight(cells[2]) || cells[2].find("': -") != std::string::npos ||
            cells[2].find("'weight'") != std::string::npos);
  });
  if (has_number || !layout_.is_width_exact) return {true, ""};
  // As in `a -> b`.
  const bool has_arrow =
      !layout_.sample.empty() && std::ranges::all_of(layout_.sample, [](const EarlyRow& row) {
        const Fields cells = without_margin(row);
        return cells.size() == 3 && cells[1].find_first_not_of("-<>=|:") == std::string::npos;
      });
  return {false, has_arrow ? mention("columns", "1,3") + " if it is a label"
                           : mention("columns", "1,2") + " to go without weights"};
}

/// An empty dictionary has the weight 1.
std::string_view WeightColumn::weight_among(std::string_view attributes,
                                            const TableReader& table) const {
  constexpr std::string_view kKey = "'weight': ";
  if (attributes == "{}") return "1";
  std::size_t start = attributes.find(kKey);
  if (start == std::string_view::npos || start != attributes.rfind(kKey) ||
      attributes.rfind('{') != 0)
    table.fail("expected one 'weight' among the attributes" + advice({going_without()}));
  start += kKey.size();
  return attributes.substr(start, attributes.find_first_of(",}", start) - start);
}

void WeightColumn::fail_on_word(std::string_view cell, const TableReader& table,
                                bool is_first) const {
  if (spells_missing(cell))
    table.fail("this row has no weight (" + excerpt(cell) + "); give it one, or delete the row");
  const bool may_be_header = is_first && layout_.header.empty() && options_.skip_rows.empty();
  table.fail(
      excerpt(cell) + " is not an integer, a fraction or a decimal" +
      advice({{!may_be_header, mention("skip-rows") + " if this is a header"}, going_without()}));
}

std::int32_t WeightColumn::weight_in(std::string_view cell, TableReader& table,
                                     ListedGraph& graph) {
  if (cell.starts_with('{')) return graph.weight_spelt(table, weight_among(cell, table));
  const bool ends_in_digit = cell.back() >= '0' && cell.back() <= '9';
  if ((!ends_in_digit || graph.entries.empty()) && !looks_like_weight(cell))
    fail_on_word(cell, table, graph.entries.empty());
  zeros_ += cell == "0" ? 1 : 0;
  if (ends_in_digit) return graph.weight_spelt(table, cell);
  if (cell.ends_with('%')) {
    ++percentages_;
    return graph.weight_spelt(table, std::string(trimmed(cell.substr(0, cell.size() - 1))) + "e-2");
  }
  if (looks_numeric(cell) || spells_infinity(cell)) return graph.weight_spelt(table, cell);
  ++signs_;
  return graph.weight_spelt(table, cell == "+" ? "1" : "-1");
}

void WeightColumn::finish(ListedGraph& graph, const LineReader& lines) const {
  // Among numbers, a dash stands for a missing value, and 80 beside 90% may mean either.
  const auto require_all = [&](std::size_t count, const std::string& kind) {
    if (count > 0 && count + zeros_ < graph.entries.size())
      throw InputError(lines.name() + ": only some of the weights are " + kind +
                       "; write them all in one way");
  };
  require_all(signs_, "a bare + or -");
  require_all(percentages_, "percentages");
  if (signs_ > 0) graph.notes.add("read + and - as 1 and -1");
  if (percentages_ > 0) graph.notes.add("read percentages as fractions of 1");
}

}  // namespace clustercert
