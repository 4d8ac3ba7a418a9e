#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Adds those labels of the file of --vertices that the graph does not have.
void add_listed_vertices(ListedGraph& graph, const ReadOptions& options);

}  // namespace clustercert
