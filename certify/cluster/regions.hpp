#pragma once

#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// Joins the groups that attract each other most, for as long as a region has at most `most`
/// vertices. A region lists its groups one after the other, so regions of growing sizes nest.
std::vector<VertexSet> joined_regions(const Instance& instance, std::vector<VertexSet> groups,
                                      std::size_t most);

}  // namespace clustercert
