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
/// and adds to its notes. The sorted `constraints` are listed with the weight 0, whatever they had.
IntegerWeights integer_weights(ListedGraph& graph, const ReadOptions& options,
                               const std::string& file, const std::vector<Pair>& constraints);

/// The first of those steps alone. A graph without weights gets the one weight 1.
void apply_weight_rule(ListedGraph& graph, const ReadOptions& options, const std::string& file);

/// What --missing says. Throws InputError unless that is a number of at most 0, or a name for one.
mpq_class unlisted_weight(const ReadOptions& options);

}  // namespace clustercert
