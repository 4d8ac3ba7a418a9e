// A constraint enters the instance as a pair whose weight is a penalty. Any penalty is sound, since
// no set that breaks a constraint is accepted. The bounds are tight if breaking one never pays.
//
// Call a *group* what the pairs that must be together connect. Making a group a cluster of its own
// mends every constraint at its members and breaks none. It costs at most the group's *isolation*:
// the positive weight that leaves it, and the negative weight within it. So one unit more than that
// is enough, for clusterings and for the LP. A far larger penalty would only strain the solver.
#pragma once

#include <string>
#include <vector>

#include "core/formats/weights.hpp"

namespace clustercert {

/// Gives each constraint its penalty, and returns them with it. They are among the sorted pairs of
/// `weights`, with the weight 0 so far. `signs` is as in Constraints.
std::vector<Pair> impose_penalties(IntegerWeights& weights, Vertex vertex_count,
                                   std::vector<Pair> signs, const std::string& file);

}  // namespace clustercert
