#pragma once

// What a node learns from the master's solution in floating point.

#include <optional>
#include <vector>

#include "certify/branch/subproblem.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// The positive pair with the greatest weight · y · (1 − y); nothing if there is none.
std::optional<BranchingPair> choose_pair(const Instance& instance,
                                         const std::vector<Column>& columns,
                                         const MasterSolution& solution);

/// Takes the columns by falling weight, each without the vertices that are taken already.
Clustering greedy_clustering(const std::vector<Column>& columns, const MasterSolution& solution);

/// The columns of least slack, a few per vertex.
std::vector<VertexSet> useful_sets(const std::vector<Column>& columns,
                                   const MasterSolution& solution);

}  // namespace clustercert
