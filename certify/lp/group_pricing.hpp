#pragma once

#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/base/weight_matrix.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Tabu search on ever larger random groups of vertices. Where strangers repel only weakly, a
/// violated set can be made of branches from several clusters. Moves of single vertices miss it,
/// since they spend their time on leaves. The rows of `weights` are all the instance's vertices.
std::vector<Column> search_by_groups(const WeightMatrix& weights, const std::vector<double>& prices,
                                     Random& random, const Deadline& deadline);

}  // namespace clustercert
