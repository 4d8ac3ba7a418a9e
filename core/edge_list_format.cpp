// Edge lists: two labels a row, then perhaps a weight and a timestamp. A label is any text, so
// `007` and `7` are different vertices.
#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>
#include <unordered_map>

#include "core/errors.hpp"
#include "core/graph_formats.hpp"
#include "core/limits.hpp"
#include "core/number_text.hpp"
#include "core/table_reader.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

/// In lower case, and without underscores.
std::string plain_word(const std::string& text) {
  std::string word;
  for (const unsigned char c : text) {
    if (c != '_') word.push_back(static_cast<char>(std::tolower(c)));
  }
  return word;
}

bool is_usual_header(const std::vector<std::string>& row) {
  constexpr std::array<std::string_view, 9> kHeaders = {
      "source target", "from to",         "src dst", "src dest",           "source destination",
      "node1 node2",   "vertex1 vertex2", "id1 id2", "fromnodeid tonodeid"};
  const auto is_listed = [&](const std::string& text) {
    return std::ranges::count(kHeaders, plain_word(text)) > 0;
  };
  return is_listed(row[0] + " " + row[1]) || is_listed(row[1] + " " + row[0]);
}

/// A column of ids or years would read as weights without any error.
void require_weight_heading(const TableReader& table) {
  constexpr std::array<std::string_view, 7> kHeadings = {"weight", "weights", "w",     "value",
                                                         "sign",   "score",   "rating"};
  if (std::ranges::count(kHeadings, plain_word(table.fields()[2])) > 0) return;
  table.fail("the third column is " + excerpt(table.fields()[2]) +
             "; call it 'weight' if it holds weights, or remove it");
}

/// Whether the first row holds the only two labels that are not numbers, and they never recur.
bool first_row_stands_out(const std::vector<std::string>& names, const std::vector<Pair>& pairs) {
  const auto is_number = [](const std::string& name) { return parse_int64(name).has_value(); };
  const auto avoids_first_row = [](const Pair& pair) { return pair.first > 1 && pair.second > 1; };
  return names.size() > 2 && !is_number(names[0]) && !is_number(names[1]) &&
         std::all_of(names.begin() + 2, names.end(), is_number) &&
         std::all_of(pairs.begin() + 1, pairs.end(), avoids_first_row);
}

/// Renumbers the pairs from the order of first appearance to the order of labels.
Labels sort_labels(std::vector<std::string> names, std::vector<Pair>& pairs) {
  std::vector<Vertex> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Vertex a, Vertex b) { return label_precedes(names[a], names[b]); });
  std::vector<Vertex> rank(names.size());
  std::vector<std::string> sorted;
  sorted.reserve(names.size());
  for (const Vertex vertex : order) {
    rank[vertex] = static_cast<Vertex>(sorted.size());
    sorted.push_back(std::move(names[vertex]));
  }
  for (Pair& pair : pairs) pair = {rank[pair.first], rank[pair.second], pair.weight};
  return Labels(std::move(sorted));
}

}  // namespace

ListedGraph read_edge_list(LineReader& lines, bool trust_first_row) {
  ListedGraph graph;
  std::vector<std::string> names;
  std::unordered_map<std::string, Vertex> numbers;
  const auto number_of = [&](const std::string& name) {
    const auto [entry, is_new] = numbers.try_emplace(name, static_cast<Vertex>(names.size()));
    if (is_new) names.push_back(name);
    if (names.size() > limits::kVertices) {
      lines.fail("more vertices than the limit of " + std::to_string(limits::kVertices));
    }
    return entry->second;
  };

  std::string first_place;
  std::vector<std::string> header;
  bool has_weights = false;
  TableReader table(lines);
  while (table.next()) {
    const auto& row = table.fields();
    if (row.size() == 1) table.fail("expected two labels, found only " + excerpt(row[0]));
    if (row.size() > 4) table.fail("expected at most two labels, a weight and a timestamp");
    if (first_place.empty()) {
      first_place = lines.place();
      graph.skipped_header = !trust_first_row && is_usual_header(row);
      has_weights = row.size() > 2;
      graph.skipped_timestamps = row.size() == 4;
      if (graph.skipped_header && has_weights) require_weight_heading(table);
      if (graph.skipped_header) header = row;
    }
    // Files that were joined together repeat the header.
    if (row == header) continue;
    if (has_weights != (row.size() > 2)) {
      table.fail(has_weights ? "the weight is missing"
                             : "this row has a third field, but the first has none");
    }
    if (graph.skipped_timestamps != (row.size() == 4))
      table.fail("this row has another number of fields than the first");
    const Weight weight = has_weights ? static_cast<Weight>(graph.weights.size()) : 1;
    if (has_weights) graph.weights.push_back({table.number(2), lines.line_number()});
    graph.pairs.push_back({number_of(row[0]), number_of(row[1]), weight});
  }
  if (!trust_first_row && !graph.skipped_header && first_row_stands_out(names, graph.pairs)) {
    throw InputError(first_place + ": " + excerpt(names[0]) + " and " + excerpt(names[1]) +
                     " look like a header above numeric labels; start the line with # to skip "
                     "it, or pass --format edges to read it as an edge");
  }
  graph.labels = sort_labels(std::move(names), graph.pairs);
  table.require_no_commented(graph.labels);
  return graph;
}

}  // namespace clustercert
