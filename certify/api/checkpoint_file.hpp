#pragma once

#include <string>

#include "certify/solver/solve.hpp"

namespace clustercert {

/// Checkpoints that are saved to `path`, and resume from it if it exists. Throws InputError if that
/// file is damaged, or is about another instance, goal or version.
Checkpoints checkpoints_at(const std::string& path, const LabelledInstance& graph,
                           const SolverSettings& options);

}  // namespace clustercert
