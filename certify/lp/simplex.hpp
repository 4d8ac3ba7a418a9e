#pragma once

#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// An optimal vertex of the restricted master problem, in floating point.
struct Basis {
  std::vector<std::size_t> support;  ///< the columns of positive weight
  std::vector<bool> is_binding;      ///< by vertex; these rows determine the support's weights
  std::vector<double> prices;
};

/// Runs Clp on the columns that `guide` favours, and adds the others as they price out. Nothing
/// if the deadline passes first.
std::optional<Basis> solve_to_basis(const std::vector<Column>& columns, const Ceilings& ceilings,
                                    const MasterSolution& guide, const Deadline& deadline);

}  // namespace clustercert
