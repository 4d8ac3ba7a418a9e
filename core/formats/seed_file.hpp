#pragma once

#include "core/io/line_reader.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// One label a line. Throws InputError if one is unknown.
VertexSet read_seeds(LineReader& lines, const Labels& labels, const TextOptions& options);

}  // namespace clustercert
