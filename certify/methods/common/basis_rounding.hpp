// From the master's solution to an incumbent's primal and clustering.
#pragma once

#include <vector>

#include "certify/lp/column_pool.hpp"
#include "certify/methods/common/incumbent.hpp"

namespace clustercert {

/// Offers an optimal basis of the columns, in exact arithmetic. Returns its prices, or none.
std::vector<double> offer_basis(Incumbent& best, const std::vector<Column>& columns,
                                const MasterSolution& guide, Random& random,
                                const Deadline& deadline);

Clustering rounded_at_random(const Incumbent& best, Random& random);
/// Offers some such roundings of the incumbent's primal, while it is 1 or more short of
/// `hoped_gain`.
void offer_roundings(Incumbent& best, double hoped_gain, Random& random, const Deadline& deadline);

}  // namespace clustercert
