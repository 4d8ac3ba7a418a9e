// DIMACS and PACE: `c` comments anywhere, one `p KIND n m` line, then m edges with vertices from 1.
#include <algorithm>
#include <array>

#include "core/formats/edge_adder.hpp"
#include "core/formats/formats.hpp"
#include "core/io/line_words.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

struct DimacsKind {
  std::string_view name;
  std::string_view mark;  ///< the word before each edge, if there is one
  std::size_t fewest_words;
  std::size_t most_words;
  std::string_view edge_form;
};

constexpr std::array<DimacsKind, 8> kDimacsKinds{{{"cep", "", 2, 2, "U V"},
                                                  {"edge", "e", 3, 4, "e U V [WEIGHT]"},
                                                  {"edges", "e", 3, 4, "e U V [WEIGHT]"},
                                                  {"col", "e", 3, 4, "e U V [WEIGHT]"},
                                                  {"sp", "a", 4, 4, "a U V WEIGHT"},
                                                  {"tw", "", 2, 2, "U V"},
                                                  {"td", "", 2, 2, "U V"},
                                                  {"ds", "", 2, 2, "U V"}}};

struct DimacsHeader {
  DimacsKind kind;
  Vertex vertices;
  std::int64_t edges;
};

DimacsHeader read_dimacs_header(LineReader& lines, bool is_pace) {
  const std::string expected = is_pace ? "'p cep VERTICES EDGES'" : "'p edge VERTICES EDGES'";
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (words.count != 4 || words.at[0] != "p")
      lines.fail("expected " + expected + ", found " + excerpt(*line));
    // A graph of another of PACE's problems is more often a mix-up.
    if (is_pace && words.at[1] != "cep")
      lines.fail("expected " + expected + ", found " + excerpt(*line) +
                 "; the graph of another problem needs " + mention("format", "dimacs"));
    const std::string name = in_lower_case(words.at[1]);
    for (const DimacsKind& kind : kDimacsKinds) {
      if (kind.name == name)
        return {kind, vertex_count_in(lines, words.at[2]), edge_count_in(lines, words.at[3])};
    }
    lines.fail("the DIMACS problem " + excerpt(words.at[1]) +
               " is not read, only edge, col, sp, tw, td and ds; write its pairs as an edge list");
  }
  lines.fail("the file has no line " + expected);
}

bool lists_both_directions(const std::vector<Entry>& entries) {
  std::vector<std::pair<Vertex, Vertex>> upward;
  std::vector<std::pair<Vertex, Vertex>> downward;
  for (const Entry& entry : entries)
    (entry.first < entry.second ? upward : downward)
        .emplace_back(std::minmax(entry.first, entry.second));
  std::sort(upward.begin(), upward.end());
  std::sort(downward.begin(), downward.end());
  return upward == downward;
}

/// Colouring benchmarks disagree on whether m, and the lines, count an edge once or twice.
void check_dimacs_count(const LineReader& lines, const DimacsHeader& header, ListedGraph& graph) {
  const auto listed = static_cast<std::int64_t>(graph.entries.size());
  if (listed == header.edges) return;
  const std::string promise = "the 'p' line promises " + counted(header.edges, "edge", "edges");
  const bool may_count_twice = header.kind.mark == "e";
  if (may_count_twice && 2 * listed == header.edges) {
    graph.notes.add_on_dropped_row(promise + ", and the file has half as many; took it to count " +
                                   "both directions, but check that the file is whole");
  } else if (may_count_twice && listed == 2 * header.edges &&
             lists_both_directions(graph.entries)) {
    graph.notes.add(promise + ", and the file lists each in both directions");
  } else if (listed > header.edges) {
    lines.fail_at(graph.entries[header.edges].line, promise + ", but there are more");
  } else {
    lines.fail(promise + ", but the file ends after " + std::to_string(listed) +
               "; it may be cut short");
  }
}

ListedGraph read_below_p_line(LineReader& lines, bool is_pace) {
  ListedGraph graph;
  EdgeAdder edges(lines, graph);
  const DimacsHeader header = read_dimacs_header(lines, is_pace);
  const DimacsKind& kind = header.kind;
  const std::size_t start = kind.mark.empty() ? 0 : 1;
  graph.labels = Labels(header.vertices);
  std::size_t vertex_weights = 0;
  while (const auto line = lines.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (!is_pace && words.at[0] == "n" && words.count == 3) {
      numbered_vertex(lines, words.at[1], header.vertices);
      ++vertex_weights;
      continue;
    }
    if ((start == 1 && words.at[0] != kind.mark) || words.count < kind.fewest_words ||
        words.count > kind.most_words)
      lines.fail("expected '" + std::string(kind.edge_form) + "', found " + excerpt(*line));
    const Vertex first = numbered_vertex(lines, words.at[start], header.vertices);
    const Vertex second = numbered_vertex(lines, words.at[start + 1], header.vertices);
    edges.add(first, second,
              words.count > start + 2 ? std::optional(words.at[start + 2]) : std::nullopt);
  }
  check_dimacs_count(lines, header, graph);
  edges.finish();
  if (vertex_weights > 0)
    graph.notes.add_on_dropped_row("skipped " +
                                   counted(vertex_weights, "vertex weight", "vertex weights"));
  if (kind.mark == "a" && !graph.entries.empty())
    graph.notes.add("took the lengths of the arcs as weights");
  // Lines with `e` may list each edge in both directions.
  if (kind.mark != "e")
    graph.direction = kind.mark == "a" ? Direction::kDirected : Direction::kUndirected;
  return graph;
}

}  // namespace

std::string format_of_p_line(LineReader& lines) {
  LineReader ahead = lines.peek();
  while (const auto line = ahead.next()) {
    const Words words(*line);
    if (words.is_comment()) continue;
    if (words.at[0] != "p" || (words.count != 4 && words.at[1] != "cep")) return "";
    // This includes flows and formulas, which the reader refuses by name.
    return is_among(in_lower_case(words.at[1]), "edge edges col sp max min asn cnf wcnf") ? "dimacs"
                                                                                          : "pace";
  }
  return "";
}

ListedGraph read_pace(LineReader& lines, const ReadOptions& /*options*/) {
  return read_below_p_line(lines, true);
}

ListedGraph read_dimacs(LineReader& lines, const ReadOptions& /*options*/) {
  return read_below_p_line(lines, false);
}

}  // namespace clustercert
