// The readers behind read_instance, one per format. core/layout/recognition.hpp picks one.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

ListedGraph read_edge_list(LineReader& lines, const ReadOptions& options);
ListedGraph read_multicut(LineReader& lines, const ReadOptions& options);
ListedGraph read_square_matrix(LineReader& lines, const ReadOptions& options);
ListedGraph read_matrix_market(LineReader& lines, const ReadOptions& options);
ListedGraph read_cplib(LineReader& lines, const ReadOptions& options);
ListedGraph read_pace(LineReader& lines);
ListedGraph read_metis(LineReader& lines);

}  // namespace clustercert
