#pragma once

#include "certify/methods/common/component_run.hpp"
#include "certify/methods/network/network_lp.hpp"

namespace clustercert {

/// Whether the incumbent's gap is a few units that the LP cannot close, and forks can take it.
bool suits_forks(const Incumbent& best);

/// Tries to prove the clustering optimal by forks on fractional pairs, and offers the proof if it
/// succeeds. Each leaf proves the LP of the whole component anew, so the tree must be small. `lp`
/// is the solved LP, and numbers the vertices in this order.
void close_by_forks(ComponentRun& run, const NetworkLp& lp, const VertexSet& order,
                    const Deadline& deadline);

}  // namespace clustercert
