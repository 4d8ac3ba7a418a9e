#pragma once

#include <memory>

#include "certify/solver/subsolver.hpp"
#include "core/model/exact_instance.hpp"

namespace clustercert {

/// Whether unlisted pairs repel, and so weakly that a bound must draw on very many of them.
bool suits_flows(const ExactInstance& instance);

/// A large region that suits flows gets them beside the solver of its layers, and any other only
/// that solver.
std::unique_ptr<Subsolver> solver_with_flows(const ExactInstance& whole, const VertexSet& vertices,
                                             const SolverSettings& options,
                                             Subsolver::Listener listener,
                                             std::function<void()> on_pause);

}  // namespace clustercert
