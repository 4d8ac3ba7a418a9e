#pragma once

#include "core/labels.hpp"
#include "core/line_reader.hpp"

namespace clustercert {

/// One label a line. Throws InputError if one is unknown.
VertexSet read_seeds(LineReader& lines, const Labels& labels, const TextOptions& options);

}  // namespace clustercert
