#pragma once

#include "certify/methods/common/component_run.hpp"

namespace clustercert {

/// Gives a network a rough clustering and a bound, in the time of a few sweeps over its pairs. The
/// bound is by lone pivots where clusters are small, and by greedy stars where they are large.
void find_first_bound(ComponentRun& run, const Deadline& deadline);

}  // namespace clustercert
