#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Drops the loops, and leaves each pair once, in increasing order. Its rows are combined as
/// --repeats says. Without that, it fails unless they all give one weight. An infinite row has no
/// weight to combine, and goes to `infinite_rows` if its pair has others.
void merge_repeats(ListedGraph& graph, const ReadOptions& options, const Place& place,
                   Release release);

}  // namespace clustercert
