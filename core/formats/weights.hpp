#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/instance_file.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

struct IntegerWeights {
  std::vector<Pair> pairs;
  Weight missing = -1;
  /// The greatest number that divides all weights.
  mpq_class unit;
  /// These three are empty unless the weights did not fit as they were.
  std::vector<CappedPair> capped = {};
  mpq_class rounding_error = 0;
  std::shared_ptr<const TrueWeights> true_weights = {};
};

/// Applies --threshold, --distances, --round-weights and --missing to a graph whose repeats are
/// merged. If the weights then pass the limit of an Instance, and only then, it caps the heavy
/// pairs, and rounds the others if that is not enough. It takes the graph's entries and weights,
/// and adds to its notes.
IntegerWeights integer_weights(ListedGraph& graph, const ReadOptions& options,
                               const std::string& file);

}  // namespace clustercert
