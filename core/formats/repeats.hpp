#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Leaves each pair once, or each arc if they are directed, in increasing order. Its rows are
/// combined as --repeats says. Without that, it fails unless they all give one weight. An infinite
/// row has no weight to combine, and goes to `infinite_rows` if its pair has others.
///
/// Loops are dropped, except for modularity. There parallel edges add up too, and only the two
/// directions of a pair must agree. Returns whether that rule, which version 0.1 lacked, added any.
bool merge_repeats(ListedGraph& graph, const ReadOptions& options, const Place& place,
                   Release release, bool is_directed);

}  // namespace clustercert
