#pragma once

#include <optional>

#include "certify/lp/column_generation.hpp"
#include "certify/methods/dense/subproblem.hpp"

namespace clustercert {

/// Of the `trials` positive pairs with the greatest weight · y · (1 − y), the one whose two
/// children both raise the LP's bound the most toward `gap` more. Nothing if there is no pair. The
/// problem's hints should be those of its own LP.
std::optional<BranchingPair> choose_pair(const Subproblem& problem, const ColumnGeneration& lp,
                                         std::size_t trials, double gap, Random& random,
                                         const Deadline& deadline);

}  // namespace clustercert
