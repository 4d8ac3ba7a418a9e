#pragma once

#include <string>

#include "clustercert/types.hpp"
#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/io/output_file.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

struct PrimalFile {
  Primal primal;
  /// One line on how the file was made exactly feasible; empty if it was already.
  std::string note;
};

/// Reads `weight label label ...` lines. The weights at each vertex must sum to 1. Sums that miss
/// it by at most 10^-6, as a floating-point solver's do, are repaired; other files are refused,
/// and so is a set with two seeds.
PrimalFile read_primal(LineReader& lines, const LabelledInstance& graph);

/// The same checks and repairs, for sets whose members are vertices of the graph.
PrimalFile feasible_primal(Primal sets, const LabelledInstance& graph, const std::string& name);

/// As read_primal reads it.
Notes write_primal(OutputFile& file, const Primal& primal, const Labels& labels);

}  // namespace clustercert
