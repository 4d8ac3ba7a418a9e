// Edge lists: two labels a row, then perhaps a weight and a timestamp. A label is any text, so
// `007` and `7` are different vertices.
#include <algorithm>

#include "core/formats/edge_layout.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/label_collector.hpp"
#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

constexpr const char* kSettleHeading =
    "; pass --skip-rows with the number of rows above the first edge";

void take_first_row(EdgeLayout& layout, const TableReader& table) {
  layout.width = table.fields().size();
  if (layout.width > 4)
    table.fail(
        "expected at most two labels, a weight and a timestamp; pass --columns, --skip-rows or "
        "--format");
  if (layout.width > 2) {
    layout.weight = 2;
    layout.remarks.emplace_back("read the third column as weights");
  }
  if (layout.width > 3) layout.remarks.emplace_back("skipped the fourth column");
}

void require_width(const EdgeLayout& layout, const TableReader& table) {
  const std::size_t width = table.fields().size();
  if (width <= std::max(layout.first, layout.second))
    table.fail("expected two labels, found only " + excerpt(table.row()));
  if (layout.weight && width <= *layout.weight) table.fail("the weight is missing");
  if (width > layout.width || (width < layout.width && layout.is_width_exact)) {
    table.fail("this row has " + counted(width, "field", "fields") + ", but the first has " +
               std::to_string(layout.width) + "; --columns or --skip-rows may settle it");
  }
}

void require_no_skipped_edge(const EdgeLayout& layout, const Labels& labels,
                             const LineReader& lines) {
  for (const EarlyRow& row : layout.guessed) {
    const auto fields = without_margin(row);
    for (std::size_t i = 0; i < std::min<std::size_t>(fields.size(), 2) && fields.size() <= 4;
         ++i) {
      if (!looks_numeric(fields[i]) && labels.find(fields[i]))
        lines.fail_at(row.line, "this row looks like a heading, but " + excerpt(fields[i]) +
                                    " is a vertex" + kSettleHeading);
    }
  }
}

/// A first row `n m` fits an edge list, and so can a METIS file of a regular graph.
bool first_row_gives_counts(const ListedGraph& graph) {
  const Entry& first = graph.entries.front();
  const std::int64_t vertices = parse_int64(graph.labels[first.first]).value_or(-1);
  const std::int64_t edges = parse_int64(graph.labels[first.second]).value_or(-1);
  const auto rows = static_cast<std::int64_t>(graph.entries.size() - 1);
  const bool is_like_metis = !graph.weights.empty() && rows == vertices && 2 * edges >= vertices;
  if (rows < 2 || (edges != rows && !is_like_metis)) return false;
  Vertex last = 0;
  for (const Entry& entry : std::span(graph.entries).subspan(1))
    last = std::max({last, entry.first, entry.second});
  const std::int64_t needed = parse_int64(graph.labels[last]).value_or(INT64_MAX);
  // In a tiny file, a loose fit is mere chance.
  return rows < 20 ? needed == vertices - (graph.labels[0] == "0" ? 1 : 0) : needed <= vertices;
}

/// Such as `person1,person2` above names: one stem that no other label has, and no second mention.
bool first_row_names_columns(const ListedGraph& graph) {
  const Entry& first = graph.entries.front();
  std::string stem = plain_word(graph.labels[first.first]);
  const std::string other = plain_word(graph.labels[first.second]);
  if (graph.entries.size() == 1 || stem.size() < 3 ||
      !(stem.ends_with('1') || stem.ends_with('a')) || looks_numeric(stem))
    return false;
  ++stem.back();
  if (stem != other) return false;
  stem.pop_back();
  return std::none_of(graph.entries.begin() + 1, graph.entries.end(), [&](const Entry& entry) {
    return plain_word(graph.labels[entry.first]).starts_with(stem) ||
           plain_word(graph.labels[entry.second]).starts_with(stem);
  });
}

void require_first_row_is_edge(const ListedGraph& graph, const LineReader& lines,
                               const ReadOptions& options) {
  if (graph.entries.empty()) return;
  const std::uint32_t line = graph.entries.front().line;
  if (options.format.empty() && first_row_gives_counts(graph))
    lines.fail_at(line,
                  "this row may be an edge, or count the vertices and edges; pass --skip-rows 0, "
                  "--skip-rows 1 or --format metis");
  if (first_row_names_columns(graph))
    lines.fail_at(line, std::string("this row may be an edge or a header") + kSettleHeading);
}

}  // namespace

ListedGraph read_edge_list(LineReader& lines, const ReadOptions& options) {
  if (options.format.empty() && lines.preview().starts_with("% bip "))
    lines.fail_at(1,
                  "in a bipartite KONECT file one number means two vertices; pass --format edges "
                  "to read it as one");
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
    graph.add(lines, first, second, layout.weight ? graph.weight_in(table, *layout.weight) : 0);
  }
  labels.finish(lines, graph);
  table.require_no_commented(graph.labels);
  require_no_skipped_edge(layout, graph.labels, lines);
  if (!has_heading && options.skip_rows.empty()) require_first_row_is_edge(graph, lines, options);
  graph.remarks = std::move(layout.remarks);
  return graph;
}

}  // namespace clustercert
