#pragma once

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Rounds the master's solution and inserts its columns, `attempts` times with annealing between.
/// The result costs no more than `clustering`.
Clustering improved_by_columns(const Instance& instance, Clustering clustering,
                               const std::vector<Column>& columns, const MasterSolution& solution,
                               int attempts, Random& random, const Deadline& deadline);

/// Keeps the sets that the primal takes whole, and anneals only the spots where it is fractional,
/// for far longer than the whole graph could be. The result costs no more than `clustering`.
Clustering improved_at_fractional_sets(const Instance& instance, const Clustering& clustering,
                                       const Primal& primal, Random& random,
                                       const Deadline& deadline);

}  // namespace clustercert
