#pragma once

#include <vector>

#include "core/instance.hpp"

namespace clustercert {

/// The vertices in degeneracy order: each has the fewest positive pairs among those that remain.
/// A pivot's proof only involves later vertices, so hubs are left with small universes.
VertexSet degeneracy_order(const Instance& instance);

}  // namespace clustercert
