#pragma once

// Weights too fine for the search's 32-bit arithmetic are rounded up to a coarser grid. The bound
// then loses a few millionths of the total weight.

#include "core/model/instance.hpp"

namespace clustercert {

/// 1 if the search can take the weights as they are.
Weight coarsening_factor(const Instance& instance);

/// Each weight divided by the factor and rounded up.
Instance coarse_instance(const Instance& instance, Weight factor);

}  // namespace clustercert
