#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certify/pivots/node.hpp"
#include "certify/pivots/relaxation.hpp"

namespace clustercert {

struct SquaresLeaf {
  Fixed bound;  ///< on the node's excess, computed in integers
  std::string text;
};

/// Rounds the terms to integers, with as few digits as keep the bound at most `goal`; failing
/// that, with the most. `estimate` is their bound before rounding, and `numbers` are the rows'
/// numbers in the certificate. Nothing if the squares are not positive semidefinite.
std::optional<SquaresLeaf> round_terms(const Node& node, const NonnegativeTerms& terms,
                                       double estimate, Fixed goal, const VertexSet& numbers);

}  // namespace clustercert
