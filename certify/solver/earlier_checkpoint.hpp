#pragma once

#include <string>

#include "certify/solver/solve.hpp"

namespace clustercert {

/// What a checkpoint of version 2, or of version 0.1.0, knows, as Checkpoints::resume_from takes
/// it. The instance and the options are those that it was made with.
std::string from_earlier_checkpoint(std::string bytes, bool is_first_version,
                                    const Instance& instance, const SolverSettings& options);

}  // namespace clustercert
