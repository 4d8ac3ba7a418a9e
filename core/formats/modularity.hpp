// Modularity as an instance. Let a(u,v) be an edge's weight and k(v) the sum of those at v, where a
// loop counts twice. Let T be the sum of all k, and R the resolution. The modularity is
//
//     Σ over the vertices of (2·a(v,v)/T − R·k(v)²/T²)
//       + Σ over the pairs within clusters of w(u,v),   with w(u,v) = 2·a(u,v)/T − 2R·k(u)·k(v)/T².
//
// The second sum is the total positive w less the clustering's cost.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/formats/weights.hpp"

namespace clustercert {

struct ModularityWeights {
  IntegerWeights weights;
  /// A clustering that obeys the constraints has this modularity less its cost.
  mpq_class ceiling;
  std::shared_ptr<const Network> network;
};

/// What --resolution says. Throws InputError on a bad one, or on options that modularity excludes.
mpq_class resolution_of(const ReadOptions& options);

/// Lists every pair of a graph whose repeats are merged, the sorted `constraints` with the weight
/// 0. It takes the graph's entries and weights, and adds to its notes. Throws InputError on a
/// negative weight, on a graph that has no modularity, and past the limit on vertices.
ModularityWeights modularity_weights(ListedGraph& graph, const ReadOptions& options,
                                     const std::string& file, const std::vector<Pair>& constraints);

}  // namespace clustercert
