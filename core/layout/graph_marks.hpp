// Whether a text starts with the marks of a format. These tests consume nothing.
#pragma once

#include "core/io/line_reader.hpp"

namespace clustercert {

/// `*Vertices` and a count, below nothing but comments and other `*` lines.
bool starts_like_pajek(LineReader& lines);

/// `graph [` and then a node, an edge or the graph's end, below nothing but keys like `Creator`.
bool starts_like_gml(LineReader& lines);

/// `p`, a DIMACS problem and two counts, below nothing but comments. This includes flows and
/// formulas, which the reader refuses by name, and excludes PACE's `p cep`.
bool starts_like_dimacs(LineReader& lines);

}  // namespace clustercert
