// Users write "these two must be together" as a weight such as 1e30, and "never together" as -1e30.
// Such a heavy pair needs none of its digits. If one clustering obeys all the heavy pairs, then any
// weight above that clustering's cost makes every optimal clustering obey them too.
#pragma once

#include <optional>
#include <vector>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

struct HeavyPairs {
  /// For each of the graph's weights.
  std::vector<bool> is_heavy;
  std::int64_t count = 0;
  /// The pairs of weight −1 that the file does not list, and that the heavy pairs force together.
  std::int64_t joined_unlisted = 0;
  /// A heavy negative pair that was left as it is, since heavy positive ones connect its ends.
  std::optional<Entry> contradicted;
};

/// The most pairs that are few, far heavier than all the others, and can be obeyed at once; perhaps
/// none. `uses` counts the pairs of each weight, and `unlisted` the unlisted pairs of weight −1.
HeavyPairs find_heavy_pairs(const ListedGraph& graph, const std::vector<std::int64_t>& uses,
                            std::int64_t unlisted);

}  // namespace clustercert
