#pragma once

// The `label value` files of --dual.

#include <gmpxx.h>

#include <vector>

#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/io/output_file.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// In the units of the instance's integer weights. A vertex that is left out has 0.
std::vector<mpq_class> read_dual(LineReader& lines, const LabelledInstance& graph);

Notes write_dual(OutputFile& file, const std::vector<mpq_class>& dual,
                 const LabelledInstance& graph);

}  // namespace clustercert
