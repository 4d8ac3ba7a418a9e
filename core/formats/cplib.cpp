// CP-Lib: the number of vertices, then the weights above the diagonal by rows, in any layout.

#include <algorithm>

#include "clustercert/mention.hpp"
#include "core/formats/formats.hpp"
#include "core/io/limits.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/tables/separator.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {

bool starts_like_cplib(LineReader& lines) {
  // A triangle of weights that is wrapped at two to four would soon show a negative one.
  const std::vector<Row> rows = first_rows(lines, separator_of(lines), Table::kSampledRows);
  if (rows.empty() || !parse_int64(rows[0].text)) return false;
  const auto is_like_edge = [&](const Row& row) {
    const auto is_label = [](std::string_view cell) {
      return !looks_numeric(cell) || parse_int64(cell).value_or(-1) >= 0;
    };
    const std::size_t width = row.cells.size();
    return width == rows[1].cells.size() && width > 1 && width <= 4 && is_label(row[0]) &&
           is_label(row[1]);
  };
  if (rows.size() > 2 && std::all_of(rows.begin() + 1, rows.end(), is_like_edge))
    lines.fail_at(rows[0].line,
                  "the rows below this number have one length, as edges do and no triangle of "
                  "weights; pass " +
                      mention("skip-rows", "1") + " if they are edges, or " +
                      mention("format", "cplib"));
  return true;
}

ListedGraph read_cplib(LineReader& lines, const ReadOptions& options) {
  RowReader table(lines, ' ');
  const Vertex count = vertex_count_in(lines, table.next() ? table.cells()[0] : "");
  const std::int64_t total = std::int64_t{count} * (count - 1) / 2;
  const std::string promise = "read as CP-Lib, " + counted(count, "vertex", "vertices") + " need " +
                              counted(total, "weight", "weights");
  const std::string hint = options.format.empty() ? " (for an edge list below a count, pass " +
                                                        mention("skip-rows", "1") + ")"
                                                  : "";
  if (total > limits::edges.value) lines.fail(promise + ", past " + limits::edges.text() + hint);
  ListedGraph graph;
  graph.labels = Labels(count);
  graph.direction = Direction::kUndirected;
  Vertex row = 0;
  Vertex column = 1;
  for (std::size_t field = 1; field < table.cells().size() || (field = 0, table.next()); ++field) {
    if (graph.entries.size() == total)
      lines.fail(std::string(promise).append(", but there are more").append(hint));
    graph.add(lines, row, column, graph.weight_spelt(lines, table.cells()[field]));
    if (++column == count) column = ++row + 1;
  }
  if (graph.entries.size() < total)
    lines.fail(promise + ", but the file ends after " + std::to_string(graph.entries.size()) +
               hint);
  return graph;
}

}  // namespace clustercert
