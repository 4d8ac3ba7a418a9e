#pragma once

#include <functional>
#include <memory>

#include "certify/solver/subsolver.hpp"
#include "core/model/exact_instance.hpp"

namespace clustercert {

/// A RegionSolver, which works on the contracted instance if the region has groups to contract.
std::unique_ptr<Subsolver> solver_of_region(const ExactInstance& whole, const VertexSet& vertices,
                                            const SolverSettings& options,
                                            Subsolver::Listener listener,
                                            std::function<void()> on_pause);

}  // namespace clustercert
