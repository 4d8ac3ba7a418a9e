#pragma once

#include <optional>
#include <vector>

#include "certify/lp/column_pool.hpp"
#include "certify/methods/branching/subproblem.hpp"

namespace clustercert {

/// The positive pair with the greatest weight · y · (1 − y); nothing if there is none.
std::optional<BranchingPair> choose_pair(const Instance& instance,
                                         const std::vector<Column>& columns,
                                         const MasterSolution& solution);

}  // namespace clustercert
