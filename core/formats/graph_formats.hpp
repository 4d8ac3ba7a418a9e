// The formats of graph libraries and benchmarks. Each reader returns the pairs as they are listed,
// with loops and repeats, and keeps isolated vertices.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// These two take the vertices' names as labels if each has its own, and otherwise their ids. Of
/// the options, only the encoding applies.
ListedGraph read_pajek(LineReader& lines, const TextOptions& options);
ListedGraph read_gml(LineReader& lines, const TextOptions& options);

ListedGraph read_dimacs(LineReader& lines);

}  // namespace clustercert
