#pragma once

#include "core/formats/listed_graph.hpp"
#include "core/layout/edge_layout.hpp"

namespace clustercert {

/// Fails if the labels of a column all hold a piece of another format's syntax. It notes labels
/// that may be values, keywords or misspellings of each other.
void check_labels(ListedGraph& graph, const EdgeLayout& layout, const ReadOptions& options,
                  const LineReader& lines);

}  // namespace clustercert
