// The readers behind read_instance, one per format. The tests for a format consume nothing.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Whether the first line that is no comment is a `p` line.
bool starts_like_pace(LineReader& lines);
ListedGraph read_pace(LineReader& lines);

/// Whether the first row is one integer.
bool starts_like_cplib(LineReader& lines);
ListedGraph read_cplib(LineReader& lines);

/// Whether it is rows of numbers below a header, and of lengths that no edge list has.
bool starts_like_metis(LineReader& lines);
ListedGraph read_metis(LineReader& lines);

bool starts_like_matrix_market(LineReader& lines);
ListedGraph read_matrix_market(LineReader& lines);

ListedGraph read_edge_list(LineReader& lines, const ReadOptions& options);

}  // namespace clustercert
