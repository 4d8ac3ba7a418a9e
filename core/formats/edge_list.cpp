// Edge lists: two labels a row, then perhaps a weight and a timestamp. A label is any text, so
// `007` and `7` are different vertices.
#include <algorithm>

#include "clustercert/mention.hpp"
#include "core/formats/edge_doubts.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/label_collector.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

void take_first_row(EdgeLayout& layout, const TableReader& table) {
  layout.width = table.fields().size();
  if (layout.width > 4)
    table.fail("expected at most two labels, a weight and a timestamp; pass " + mention("columns") +
               ", " + mention("skip-rows") + " or " + mention("format"));
  if (layout.width > 2) {
    layout.weight = 2;
    layout.notes.add("read the third column as weights");
  }
  if (layout.width > 3) layout.notes.add("skipped the fourth column");
}

void require_width(const EdgeLayout& layout, const TableReader& table) {
  const std::size_t width = table.fields().size();
  if (width <= std::max(layout.first, layout.second))
    table.fail("expected two labels, found only " + excerpt(table.row()));
  if (layout.weight && width <= *layout.weight) table.fail("the weight is missing");
  if (width > layout.width || (width < layout.width && layout.is_width_exact)) {
    table.fail("this row has " + counted(width, "field", "fields") + ", but the first has " +
               std::to_string(layout.width) + "; " + mention("columns") + " or " +
               mention("skip-rows") + " may settle it");
  }
}

/// The weight in networkx's dictionary of attributes, which is 1 in an empty one.
std::string_view weight_among(std::string_view attributes, const TableReader& table) {
  constexpr std::string_view kKey = "'weight': ";
  if (attributes == "{}") return "1";
  std::size_t start = attributes.find(kKey);
  if (start == std::string_view::npos || start != attributes.rfind(kKey) ||
      attributes.rfind('{') != 0)
    table.fail("expected one 'weight' among the attributes; pass " + mention("columns", "1,2") +
               " to go without");
  start += kKey.size();
  return attributes.substr(start, attributes.find_first_of(",}", start) - start);
}

std::int32_t weight_of_row(ListedGraph& graph, TableReader& table, std::size_t column) {
  const std::string_view text = table.text(column);
  if (text.starts_with('{')) return graph.weight_spelt(table, weight_among(text, table));
  if (graph.entries.empty() && !looks_numeric(text) && !spells_infinity(text))
    table.fail(excerpt(text) + " is not an integer, a fraction or a decimal; pass " +
               mention("skip-rows") + " if this is a header, or " + mention("columns", "1,2") +
               " if it is no weight");
  return graph.weight_spelt(table, text);
}

}  // namespace

ListedGraph read_edge_list(LineReader& lines, const ReadOptions& options) {
  if (options.format.empty() && lines.preview().starts_with("% bip "))
    lines.fail_at(1, "in a bipartite KONECT file one number means two vertices; pass " +
                         mention("format", "edges") + " to read it as one");
  TableReader table(lines, options.text);
  EdgeLayout layout = find_edge_layout(lines, table, options);
  const bool has_heading = lines.line_number() > 0;
  ListedGraph graph;
  LabelCollector labels;
  while (table.next()) {
    if (layout.width == 0) take_first_row(layout, table);
    if (std::ranges::equal(table.fields(), layout.header)) continue;
    require_width(layout, table);
    const Vertex first = labels.token_of(lines, table.text(layout.first));
    const Vertex second = labels.token_of(lines, table.text(layout.second));
    graph.add(lines, first, second,
              layout.weight ? weight_of_row(graph, table, *layout.weight) : 0);
  }
  labels.finish(lines, graph);
  table.require_no_commented(graph.labels);
  require_no_skipped_edge(layout, graph.labels, lines);
  graph.notes = std::move(layout.notes);
  if (options.skip_rows.empty()) {
    if (!has_heading && options.format.empty()) require_no_counts(graph, lines);
    if (!layout.has_header) require_no_header(graph, lines);
  }
  if (const std::string remark = table.remark_on_comments(); !remark.empty())
    graph.notes.add(remark);
  remark_on_labels(graph);
  if (layout.is_width_exact)
    graph.doubt_on_weights = "; if the third column is a time, pass " + mention("columns", "1,2");
  return graph;
}

}  // namespace clustercert
