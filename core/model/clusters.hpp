#pragma once

#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// The nonempty clusters, each in increasing order, in the order of their first vertices.
std::vector<VertexSet> clusters_of(const Clustering& clustering);

}  // namespace clustercert
