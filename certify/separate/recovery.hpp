#pragma once

// The paper's search for a violated set whose cost is neither very small nor very large for its
// size. Localisation finds a small universe that holds the set, and recovery minimises L within it.

#include <optional>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/separate/lagrangian.hpp"

namespace clustercert {

struct RecoveryOptions {
  /// The accuracy of the dense quadratic routine. The paper's own is so small that the routine is
  /// an exhaustive search, as it is with 0.
  double xi = 0;
  bool is_randomized = false;
};

/// Minimises L on the universes that threshold localisation gives, as far as the dense routine can.
/// No price may be negative. Returns the most violated set that it finds, if any.
std::optional<VertexSet> violated_localized_set(const Lagrangian& lagrangian, double epsilon,
                                                RecoveryOptions options, Random& random,
                                                const Deadline& deadline);

}  // namespace clustercert
