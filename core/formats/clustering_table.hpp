// The layouts in which tools write a clustering (docs/input.md).
#pragma once

#include <string_view>
#include <vector>

#include "core/io/notes.hpp"
#include "core/model/labels.hpp"
#include "core/tables/table.hpp"

namespace clustercert {

/// From a cluster a row, from a vertex's cluster a row, or from a column of labels and one of
/// clusters. Fails unless every vertex is in one cluster, and if two pairs of columns disagree.
Clustering clustering_in(Table& table, const LabelledInstance& graph, Notes& notes);

/// From the name of each vertex's cluster. Names such as NA and -1 make singletons, unless the
/// graph's options say otherwise.
Clustering clustering_named(const std::vector<std::string_view>& names,
                            const LabelledInstance& graph, Notes& notes);

/// Whether the row has a usual name for a column of labels, and one for that of clusters.
bool names_labels_and_clusters(Cells row);

}  // namespace clustercert
