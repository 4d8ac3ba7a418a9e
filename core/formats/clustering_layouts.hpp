// The layouts in which tools write a clustering, each held against all rows of a file.
#pragma once

#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// As `label cluster` if the file is valid so. Otherwise in the one layout that lists every vertex:
/// any two columns of a table, or a cluster a row. Throws InputError if layouts disagree, or else
/// the error of the one that fits the most rows.
Clustering clustering_in_any_layout(LineReader& lines, const LabelledInstance& graph, Notes& notes);

}  // namespace clustercert
