#pragma once

#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/lp/column_pool.hpp"
#include "certify/lp/incidence.hpp"

namespace clustercert {

/// The master problem is solved well enough once either of these holds.
struct MasterGoal {
  double price_total;  ///< the prices sum to at most this
  double gap;          ///< they are within this of the restricted optimum
};

/// Follows the central path of the restricted master problem, and stops early. Central prices
/// leave room on every column that can have it, so they need few rounds of pricing, and their
/// proofs are short. Time is cubic in the number of vertices.
MasterSolution solve_central(const std::vector<Column>& columns, const Incidence& incidence,
                             const Ceilings& ceilings, MasterGoal goal, const Deadline& deadline);

}  // namespace clustercert
