#pragma once

// What a master's solution in floating point suggests.

#include <vector>

#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Takes the columns by falling weight, each without the vertices that are taken already.
Clustering greedy_clustering(const std::vector<Column>& columns, const MasterSolution& solution);

/// The columns of least slack, a few per vertex.
std::vector<VertexSet> useful_sets(const std::vector<Column>& columns,
                                   const MasterSolution& solution);

}  // namespace clustercert
