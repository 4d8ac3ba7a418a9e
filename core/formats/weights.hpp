#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

struct IntegerWeights {
  std::vector<Pair> pairs;
  Weight missing;
  /// The greatest number that divides all weights.
  mpq_class unit;
};

/// Applies --threshold, --round-weights and --missing to a graph whose repeats are merged. It
/// takes the graph's entries, and adds to its remarks.
IntegerWeights integer_weights(ListedGraph& graph, const ReadOptions& options,
                               const std::string& file);

}  // namespace clustercert
