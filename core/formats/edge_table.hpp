#pragma once

#include "core/formats/listed_graph.hpp"
#include "core/tables/edge_columns.hpp"

namespace clustercert {

inline constexpr const char* kLiftedRefusal =
    "a lifted multicut problem is not read, since its clusters must be connected";

/// The rows of a table of edges, from a file or from an object. A label is any text, so `007` and
/// `7` are different vertices. `numbers` reads the weights.
ListedGraph read_edge_table(Table& table, const EdgeColumns& columns, const ReadOptions& options,
                            CellNumbers numbers);

}  // namespace clustercert
