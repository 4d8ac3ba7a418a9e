// What only the whole edge list can show against a guess from its first rows. Each of these gives
// the graph a doubt that names the option which settles it.
#pragma once

#include "core/formats/listed_graph.hpp"
#include "core/tables/edge_columns.hpp"
#include "core/tables/text_table.hpp"

namespace clustercert {

/// The columns of labels may hold values or syntax, that of weights times, or the labels may be of
/// two tables.
void doubt_columns(ListedGraph& graph, const Table& table, const EdgeColumns& columns,
                   const ReadOptions& options);

/// A row that was skipped names a vertex.
void doubt_heading(ListedGraph& graph, std::span<const Row> heading, const Table& table,
                   const EdgeColumns& columns);

/// In a list without a header: the first edge may be one, or counts, or the list may be a matrix.
void doubt_first_row(ListedGraph& graph, const TextTable& table, const ReadOptions& options);

/// An error in a spreadsheet's first column makes its row look like a comment.
void doubt_comments(ListedGraph& graph, const TextTable& table);

}  // namespace clustercert
