// CP-Lib: the number of vertices, then the weights above the diagonal by rows, in any layout.

#include "clustercert/mention.hpp"
#include "core/formats/formats.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"

namespace clustercert {

ListedGraph read_cplib(LineReader& lines, const ReadOptions& options) {
  TableReader table(lines, {}, ' ');
  const Vertex count = vertex_count_in(lines, table.next() ? table.fields()[0] : "");
  const std::int64_t total = std::int64_t{count} * (count - 1) / 2;
  const std::string promise = "read as CP-Lib, " + counted(count, "vertex", "vertices") + " need " +
                              counted(total, "weight", "weights");
  const std::string hint = options.format.empty() ? " (for an edge list below a count, pass " +
                                                        mention("skip-rows", "1") + ")"
                                                  : "";
  if (total > limits::edges.value) table.fail(promise + ", past " + limits::edges.text() + hint);
  ListedGraph graph;
  graph.labels = Labels(count);
  Vertex row = 0;
  Vertex column = 1;
  for (std::size_t field = 1; field < table.fields().size() || (field = 0, table.next()); ++field) {
    if (graph.entries.size() == total)
      table.fail(std::string(promise).append(", but there are more").append(hint));
    graph.add(lines, row, column, graph.weight_in(table, field));
    if (++column == count) column = ++row + 1;
  }
  if (graph.entries.size() < total)
    table.fail(promise + ", but the file ends after " + std::to_string(graph.entries.size()) +
               hint);
  return graph;
}

}  // namespace clustercert
