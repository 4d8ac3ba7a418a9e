// Whether a graph is read for the directed modularity. docs/input.md has the table.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// By the options, and by what the graph's format states. It adds to the graph's notes. Throws
/// InputError if two tables are not two sides.
bool is_read_as_directed(ListedGraph& graph, const ReadOptions& options, const Place& place);

/// For a graph that is read as undirected, with its entries sorted by their pairs. Fails if nothing
/// says so, and its rows are as likely arcs.
void require_no_sign_of_arcs(const ListedGraph& graph, const ReadOptions& options,
                             const Place& place);

}  // namespace clustercert
