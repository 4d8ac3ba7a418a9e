#pragma once

#include "core/formats/instance_file.hpp"
#include "core/io/output_file.hpp"
#include "instances/families.hpp"

namespace clustercert {

/// Whether it has no weights, and the labels 1 to n.
bool fits_pace(const LabelledInstance& graph);

/// As a PACE file if that can hold the graph, and otherwise as an edge list. The known values go
/// into comments.
void write_generated(OutputFile& file, const Generated& generated);

/// Any graph, but for its seeds, under a header that leaves a reader no doubt. It has the true
/// weights, which a reader caps and rounds to the same instance again.
void write_edge_list(OutputFile& file, const InstanceFile& graph);

}  // namespace clustercert
