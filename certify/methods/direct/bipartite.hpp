#pragma once

#include "certify/base/deadline.hpp"
#include "certify/methods/common/incumbent.hpp"

namespace clustercert {

/// Offers the optimum and its proof, if the instance is local, and the component's positive pairs
/// all weigh 1 and form a bipartite graph, such as a tree or a grid.
void close_bipartite(Incumbent& best, const Deadline& deadline);

}  // namespace clustercert
