#pragma once

#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// Half of each vertex's weight into its own cluster.
std::vector<double> prices_paying_for(const Instance& instance, const Clustering& clustering);

/// The order of a network's pivots. The cores of large clusters come first: their high prices keep
/// their universes small, and the rim is far easier without them. The rest is in degeneracy order.
VertexSet network_order(const Instance& instance, const Clustering& clustering);

}  // namespace clustercert
