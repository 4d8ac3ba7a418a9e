#pragma once

#include "core/formats/listed_graph.hpp"
#include "core/layout/edge_layout.hpp"

namespace clustercert {

/// Holds the layout's guesses against the whole edge list. It fails if a skipped row names a
/// vertex, or if the first edge may be a header or counts, and notes comments that are like edges.
void check_guesses(ListedGraph& graph, const EdgeLayout& layout, const TableReader& table,
                   const ReadOptions& options, const LineReader& lines);

}  // namespace clustercert
