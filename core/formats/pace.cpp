// PACE 2021: `c` comments anywhere, one `p cep n m` line, then m lines `u v` numbered from 1.
#include "core/formats/formats.hpp"

#include "clustercert/mention.hpp"
#include "core/io/line_words.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

struct Header {
  Vertex vertices;
  std::int64_t edges;
};

Header read_header(LineReader& lines) {
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (words.count != 4 || words.at[0] != "p" || words.at[1] != "cep") {
      lines.fail(
          "expected 'p cep VERTICES EDGES', found " + excerpt(*line) +
          (words.count == 4 && words.at[0] == "p"
               ? "; the graph of another of PACE's problems needs " + mention("format", "dimacs")
               : ""));
    }
    return {vertex_count_in(lines, words.at[2]), edge_count_in(lines, words.at[3])};
  }
  lines.fail("the file has no 'p cep VERTICES EDGES' line");
}

}  // namespace

ListedGraph read_pace(LineReader& lines) {
  require_plain_text(lines);
  const Header header = read_header(lines);
  const std::string promise = "the 'p' line promises " + counted(header.edges, "edge", "edges");
  ListedGraph graph;
  graph.labels = Labels(header.vertices);
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (words.count != 2) lines.fail("expected two vertex numbers, found " + excerpt(*line));
    if (graph.entries.size() == header.edges) lines.fail(promise + ", but there are more");
    const Vertex first = numbered_vertex(lines, words.at[0], header.vertices);
    graph.add(lines, first, numbered_vertex(lines, words.at[1], header.vertices));
  }
  if (graph.entries.size() != header.edges) {
    lines.fail(promise + ", but the file ends after " + std::to_string(graph.entries.size()) +
               "; it may be cut short");
  }
  return graph;
}

}  // namespace clustercert
