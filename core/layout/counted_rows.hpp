// CP-Lib and METIS have no mark: they are rows of numbers below counts. These tests consume
// nothing.
#pragma once

#include "clustercert/read_options.hpp"
#include "core/io/line_reader.hpp"

namespace clustercert {

/// Whether the first row is one integer. Fails if the rows below it are like edges.
bool starts_like_cplib(LineReader& lines, const ReadOptions& options);

/// Whether it is rows of numbers below a header, and of lengths that no edge list has. Fails if
/// they are an edge list and a valid METIS file too.
bool starts_like_metis(LineReader& lines);

}  // namespace clustercert
