// The readers behind read_instance, one per format; recognition.hpp picks one. Each returns the
// pairs as they are listed, with loops and repeats, and keeps isolated vertices.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

ListedGraph read_edge_list(LineReader& lines, const ReadOptions& options);
ListedGraph read_multicut(LineReader& lines, const ReadOptions& options);
ListedGraph read_square_matrix(LineReader& lines, const ReadOptions& options);
ListedGraph read_matrix_market(LineReader& lines, const ReadOptions& options);
ListedGraph read_cplib(LineReader& lines, const ReadOptions& options);
ListedGraph read_pace(LineReader& lines, const ReadOptions& options);
ListedGraph read_dimacs(LineReader& lines, const ReadOptions& options);
ListedGraph read_metis(LineReader& lines, const ReadOptions& options);
/// These two take the vertices' names as labels if each has its own, and otherwise their ids.
ListedGraph read_pajek(LineReader& lines, const ReadOptions& options);
ListedGraph read_gml(LineReader& lines, const ReadOptions& options);

// Whether the text ahead has the marks of a format. These consume nothing.

/// The number of the line `MULTICUT`, if that is the first row. Fails on a lifted problem.
std::optional<std::uint64_t> multicut_line(LineReader& lines);
bool starts_like_matrix_market(LineReader& lines);
/// "pace" or "dimacs" if the first line that is no comment is a `p` line, and otherwise empty.
std::string format_of_p_line(LineReader& lines);
bool starts_like_pajek(LineReader& lines);
bool starts_like_gml(LineReader& lines);
/// These two have no mark: they are rows of numbers below counts. They fail if the rows may be
/// edges as well.
bool starts_like_metis(LineReader& lines);
bool starts_like_cplib(LineReader& lines);

}  // namespace clustercert
