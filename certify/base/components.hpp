#pragma once

#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// The components of the positive pairs, each in increasing order, the smallest first. No cluster
/// gains by spanning two of them, so they are solved apart.
std::vector<VertexSet> positive_components(const Instance& instance);

/// The instance among `vertices`, which are in increasing order; vertices[i] becomes i.
Instance induced_instance(const Instance& instance, const VertexSet& vertices);

}  // namespace clustercert
