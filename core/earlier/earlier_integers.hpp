// Version 0.1 capped huge weights, rounded long ones, and put penalties in place of constraints.
// Its certificates and checkpoints do not hold those integers, so this folder derives them again.
// Nothing in it may change its results. A verdict rests on it only for an old manifest: otherwise
// its integers are one more layer, which the kernel holds against the true weights.
#pragma once

#include <optional>

#include "core/formats/instance_file.hpp"

namespace clustercert::earlier {

/// The instance as version 0.1 had it, with its `earlier` set unless only the unit differs. There
/// is none if that version refused the graph, or had it just as it is. A network needs its weights.
std::optional<InstanceFile> reading_of(const InstanceFile& graph);

/// Whether that reading gives some clustering another cost than the graph does.
bool differs(const InstanceFile& reading, const InstanceFile& graph);

/// What the integer 1 of that reading should count for, in the units of `graph`. For the covering
/// relaxation, no integer may then count for more than its pair's own weight.
mpq_class multiplier_of(const EarlierInstance& earlier, const InstanceFile& graph,
                        bool is_covering);

}  // namespace clustercert::earlier
