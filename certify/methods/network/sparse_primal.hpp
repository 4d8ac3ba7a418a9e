#pragma once

#include <optional>

#include "certify/base/deadline.hpp"
#include "certify/base/objective.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// An exact solution with at most one set per vertex. It keeps the columns that the master takes
/// whole, and has the simplex method solve the rest. Nothing if that is too large or too slow.
std::optional<Primal> sparse_primal(const std::vector<Column>& columns, const Ceilings& ceilings,
                                    const MasterSolution& solution, const Deadline& deadline);

/// Gives each member its name, and sorts the sets anew.
void rename_members(Primal& primal, const VertexSet& names);

}  // namespace clustercert
