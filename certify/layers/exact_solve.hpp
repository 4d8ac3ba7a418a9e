#pragma once

#include <optional>

#include "certify/solver/solve.hpp"
#include "core/model/exact_instance.hpp"

namespace clustercert {

/// Whether the searches take the instance as it is, so that its certificate needs no layer.
bool is_solved_directly(const ExactInstance& instance, const SolverSettings& options);

/// As solve, with figures that are exact for the instance. The result is no worse than `known`.
SolverResult solve_exactly(const ExactInstance& instance, SolverSettings options,
                           const Deadline& deadline, Checkpoints checkpoints = {},
                           std::optional<SolverResult> known = {});

/// What the checkpoint of a search on other integers shows about the instance, if their 1 counts
/// for the multiplier. It does not search.
SolverResult result_of_checkpoint(const ExactInstance& instance, const Instance& integers,
                                  const mpq_class& multiplier, SolverSettings options,
                                  Checkpoints checkpoints);

}  // namespace clustercert
