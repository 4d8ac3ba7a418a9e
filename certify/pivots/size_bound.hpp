#pragma once

#include <vector>

#include "certify/pivots/node.hpp"

namespace clustercert {

struct SizeBound {
  /// A bound on the excess of the node's minimal violated set; 0 or less if there is none.
  Fixed bound = 0;

  /// The same bound if a free row is taken, in the order of Node::free().
  std::vector<Fixed> with_row;
};

/// Bounds the excess with a case for each number of free rows in the set. With j of them, a member
/// has only j − 1 free partners, and must take negative pairs once its positive ones run out.
SizeBound bound_by_size(const Node& node);

}  // namespace clustercert
