#include "core/formats/direction.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/formats/two_tables.hpp"
#include "core/io/text.hpp"

namespace clustercert {

bool is_read_as_directed(ListedGraph& graph, const ReadOptions& options, const Place& place) {
  if (!options.modularity || options.undirected) {
    if (graph.direction == Direction::kDirected)
      graph.notes.add("ignored the directions of the arcs");
    return false;
  }
  if (options.two_tables) {
    // Only columns that name each record's table can put one on both sides.
    if (const auto vertex = vertex_at_both_ends(graph); vertex && !options.directed)
      throw InputError(place.name() + ": " + excerpt(graph.labels[*vertex]) +
                       " stands in both columns, so there is no bipartite modularity; pass " +
                       mention("directed") + " or " + mention("undirected"));
    return true;
  }
  if (graph.direction == Direction::kUnstated) return options.directed;
  // Each edge is two arcs, and then the two modularities are one.
  if (graph.direction == Direction::kUndirected && options.directed)
    graph.notes.add("took the edges as undirected, since the input states that they are");
  return graph.direction == Direction::kDirected;
}

void require_no_sign_of_arcs(const ListedGraph& graph, const ReadOptions& options,
                             const Place& place) {
  if (!options.modularity || options.undirected || !options.repeats.empty() ||
      graph.direction != Direction::kUnstated)
    return;
  const Entry* one_way = nullptr;
  const Entry* both_ways = nullptr;
  const std::vector<Entry>& entries = graph.entries;
  for (auto row = entries.begin(), end = row; row != entries.end(); row = end) {
    bool has_both = false;
    for (; end != entries.end() && kEndsOf(*end) == kEndsOf(*row); ++end)
      has_both = has_both || end->is_reversed != row->is_reversed;
    const Entry*& example = has_both ? both_ways : one_way;
    if (example == nullptr && row->first != row->second) example = &*row;
  }
  if (one_way == nullptr || (both_ways == nullptr && !graph.has_both_triangles)) return;
  const auto pair_of = [&](const Entry& entry) {
    return excerpt(graph.labels[entry.first]) + " " + excerpt(graph.labels[entry.second]);
  };
  place.fail_at(
      one_way->line,
      "the pair " + pair_of(*one_way) + " stands in one direction, and " +
          (both_ways != nullptr ? pair_of(*both_ways) + " in both" : "the matrix is no triangle") +
          "; pass " + mention("directed") + " to take the rows as arcs, or " +
          mention("undirected") + " to take each pair as one edge, as version 0.1 did");
}

}  // namespace clustercert
