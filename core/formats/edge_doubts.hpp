#pragma once

// What shows only once an edge list is read: whether its first rows were taken for what they are.

#include "core/formats/listed_graph.hpp"
#include "core/tables/edge_layout.hpp"

namespace clustercert {

/// Fails if a row that was skipped for its looks names a vertex.
void require_no_skipped_edge(const EdgeLayout& layout, const Labels& labels,
                             const LineReader& lines);

/// Fails if the first entry may count the vertices and edges.
void require_no_counts(const ListedGraph& graph, const LineReader& lines);

/// Fails if the first entry's labels are like names of columns, and occur nowhere else. Other words
/// that occur nowhere else get a remark.
void require_no_header(ListedGraph& graph, const LineReader& lines);

/// On labels that a data frame makes of missing values and of floats.
void remark_on_labels(ListedGraph& graph);

}  // namespace clustercert
