#pragma once

#include <vector>

#include "certify/report/html.hpp"
#include "core/model/labels.hpp"

namespace clustercert::html {

/// The adjacency matrix in the order of the clusters, which come largest first. A large one is
/// drawn coarsely, and again in part.
Markup matrix_figures(const LabelledInstance& graph, const std::vector<VertexSet>& clusters);

}  // namespace clustercert::html
