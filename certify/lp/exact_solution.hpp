// From floating-point solutions of the master problem to exact ones.
#pragma once

#include <optional>
#include <vector>

#include "certify/base/objective.hpp"
#include "certify/lp/simplex.hpp"

namespace clustercert {

/// The basis in exact arithmetic, filled up with singletons: at most one set per vertex. Nothing
/// if it is not exactly feasible.
std::optional<Primal> exact_primal(const std::vector<Column>& columns, const Basis& basis,
                                   bool is_covering, const Deadline& deadline);

/// Exact prices close to `prices` that keep their tight columns tight and their zeros and ceilings.
/// Nothing unless they sum to `optimum` and violate no column.
std::optional<std::vector<mpq_class>> exact_prices(const std::vector<Column>& columns,
                                                   const Ceilings& ceilings,
                                                   const std::vector<double>& prices,
                                                   const mpq_class& optimum,
                                                   const Deadline& deadline);

}  // namespace clustercert
