// CP-Lib: the number of vertices, then the weights above the diagonal by rows, in any layout.

#include "core/graph_formats.hpp"
#include "core/limits.hpp"
#include "core/number_text.hpp"
#include "core/table_reader.hpp"
#include "core/text.hpp"

namespace clustercert {

bool starts_like_cplib(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  const std::string_view line = text.substr(start, text.find_first_of("\r\n", start) - start);
  return parse_int64(line.substr(0, line.find_last_not_of(" \t") + 1)).has_value();
}

ListedGraph read_cplib(LineReader& lines) {
  TableReader table(lines, ' ');
  const std::int64_t count = table.next() ? parse_int64(table.fields()[0]).value_or(-1) : -1;
  if (count < 0 || count > limits::kVertices) {
    table.fail("expected the number of vertices, at most " + std::to_string(limits::kVertices));
  }
  const std::size_t total = count * (count - 1) / 2;
  const std::string promise = "read as CP-Lib, " + counted(count, "vertex", "vertices") + " need " +
                              counted(total, "weight", "weights");
  ListedGraph graph{Labels(static_cast<Vertex>(count)), {}};
  graph.is_cplib = true;
  Pair next{0, 1, 0};
  for (std::size_t field = 1; field < table.fields().size() || (field = 0, table.next()); ++field) {
    if (graph.pairs.size() == total) table.fail(promise + ", but there are more");
    graph.pairs.push_back(next);
    graph.weights.push_back({table.number(field), lines.line_number()});
    ++next.weight;
    if (++next.second == count) next.second = ++next.first + 1;
  }
  if (graph.pairs.size() < total)
    table.fail(promise + ", but the file ends after " + std::to_string(graph.pairs.size()));
  return graph;
}

}  // namespace clustercert
