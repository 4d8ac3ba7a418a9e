#pragma once

#include "core/labels.hpp"
#include "core/line_reader.hpp"
#include "core/summary.hpp"

namespace clustercert::verify {

/// Checks a certificate of bounds against the user's graph, to its last byte, and returns what it
/// proves. Throws Rejection if it proves nothing, and InputError past a limit.
Bounds check_bounds(LineReader& certificate, const LabelledInstance& graph);

}  // namespace clustercert::verify
