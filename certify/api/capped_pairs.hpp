// The searches see a heavy pair only at its cap (CappedPair in core/model/instance.hpp). These
// functions turn what they find into statements about the true weights.
#pragma once

#include "certify/solver/solve.hpp"

namespace clustercert {

/// In the instance's units, with the excess of each capped pair that is not obeyed.
mpq_class true_cost(const Instance& instance, const Clustering& clustering);
mpq_class true_value(const Instance& instance, const Primal& primal);

/// Throws InputError if capped pairs tie two seeds together. One of those pairs must then be cut,
/// and the caps do not tell which is cheapest.
void require_seeds_unlinked(const LabelledInstance& graph);

/// Leaves a clustering that obeys every capped pair, and figures that hold for the true weights.
void restore_true_weights(const Instance& instance, const SolverSettings& settings,
                          SolverResult& result);

}  // namespace clustercert
