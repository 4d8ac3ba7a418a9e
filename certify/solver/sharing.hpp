// Which components go whole to other ranks, whatever their engines.
#pragma once

#include <cstddef>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// Whether no component is so much of the work that all ranks should share its pivots instead. The
/// largest is the last.
bool is_worth_sharing_out(const std::vector<VertexSet>& components);

/// One of the workers for each component. They are given by their sizes, from the largest down.
std::vector<int> workers_for(const std::vector<std::size_t>& sizes, int workers);

}  // namespace clustercert
