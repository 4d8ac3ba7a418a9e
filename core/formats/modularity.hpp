// The reading of a graph for --modularity. The weights that follow from it are mathematics, so each
// program derives them for itself.
#pragma once

#include <string>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// What --resolution says. Throws InputError on a bad one, or on options that modularity excludes.
mpq_class resolution_of(const ReadOptions& options);

/// Takes the entries and weights of a graph that has been through apply_weight_rule, and adds to
/// its notes.
Network take_network(ListedGraph& graph, const ReadOptions& options, bool is_directed);

/// Gives a graph that has its labels the network, and an instance without weights. Throws
/// InputError if the network has no modularity.
void adopt_network(LabelledInstance& graph, Network network, const std::string& file);

}  // namespace clustercert
