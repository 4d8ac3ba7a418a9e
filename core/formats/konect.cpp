#include "core/formats/konect.hpp"

#include <algorithm>

#include "clustercert/mention.hpp"
#include "core/io/line_words.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// In these kinds, each row is one of several parallel edges.
bool has_parallel_edges(const KonectHeader& header) {
  return header.weights == "positive" || header.weights == "multisigned" ||
         header.weights == "multiposweighted";
}

/// In the kind `positive`, a row's weight counts its parallel edges.
bool counts_edges_as(const KonectHeader& header, const ListedGraph& graph, std::int64_t promised) {
  if (header.weights != "positive" || graph.weights.empty()) return false;
  mpz_class total;
  for (const Entry& entry : graph.entries) total += graph.weights[entry.weight].get_num();
  return total == promised;
}

}  // namespace

std::optional<KonectHeader> konect_header(LineReader& lines) {
  LineReader ahead = lines.peek();
  const auto next_comment = [&] {
    const std::string_view line = ahead.next().value_or("");
    return Words(line.starts_with('%') ? line.substr(1) : "");
  };
  const Words kind = next_comment();
  if (kind.count < 2 || !is_among(kind.at[0], "sym asym bip")) return std::nullopt;
  KonectHeader header{std::string(kind.at[0]), std::string(kind.at[1]), {}, {}};
  const Words counts = next_comment();
  if (counts.count > 3 ||
      !std::all_of(counts.at.begin(), counts.at.begin() + counts.count, is_all_digits))
    return header;
  header.rows = parse_int64(counts.at[0]);
  header.vertices = parse_int64(counts.at[1]);
  return header;
}

void pass_konect_header(const KonectHeader& header, LineReader& lines, const ReadOptions& options) {
  if (options.format.empty() && header.structure == "bip" && !options.two_tables)
    lines.fail_at(1, "in a bipartite KONECT file one number means two vertices; pass " +
                         mention("two-tables") + " to read it so, or " +
                         mention("format", "edges") + " to read it as one");
  if (options.format.empty() && header.weights == "dynamic")
    lines.fail_at(
        1,
        "in a dynamic KONECT file -1 removes an edge; keep only the edges of one moment, or pass " +
            mention("format", "edges") + " to read -1 as a weight");
  lines.next();
  if (header.rows) lines.next();
}

void obey_konect_header(const KonectHeader& header, ListedGraph& graph, const LineReader& lines,
                        const ReadOptions& options) {
  const std::int64_t rows = std::ssize(graph.entries);
  // Without its weights, a row may stand for any number of edges.
  const bool lost_weights = graph.weights.empty() && !(options.columns + options.weight).empty();
  const bool is_miscounted =
      header.rows && *header.rows != rows && !counts_edges_as(header, graph, *header.rows);
  if (is_miscounted) {
    const std::string promise = "KONECT's header promises " +
                                counted(*header.rows, "edge", "edges") + ", but the file has " +
                                std::to_string(rows);
    if (rows < *header.rows && options.format.empty() &&
        !(lost_weights && header.weights == "positive"))
      lines.fail(promise + "; it may be cut short (" + mention("format", "edges") +
                 " reads it all the same)");
    graph.notes.add(promise);
  }
  if (header.structure != "bip" && header.vertices > graph.labels.size())
    graph.notes.add("found only " + std::to_string(graph.labels.size()) + " of the header's " +
                    counted(*header.vertices, "vertex", "vertices"));
  if (options.format.empty() && header.structure != "bip")
    graph.direction = header.structure == "asym" ? Direction::kDirected : Direction::kUndirected;
  if (!has_parallel_edges(header) || lost_weights || !options.repeats.empty()) return;
  if (!options.format.empty())
    return graph.notes.add("did not add up the parallel edges that KONECT's header allows");
  graph.implied_repeats = "sum";
  graph.notes.add("added up any parallel edges, as KONECT's " + excerpt(header.weights) +
                  " says (" + mention("format", "edges") + " does not)");
}

}  // namespace clustercert
