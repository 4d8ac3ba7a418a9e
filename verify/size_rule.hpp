#pragma once

#include <vector>

#include "verify/node.hpp"

namespace clustercert::verifier {

/// What is left of a node after one case for each number of free vertices in S*.
struct SizeCases {
  bool any = false;          ///< whether some case stays open
  std::vector<bool> admits;  ///< by row: whether a free row can be a member in an open case
};

SizeCases open_size_cases(const Node& node);

}  // namespace clustercert::verifier
