// The sections of the page of `solve`, with a source file for each. One that has nothing to show
// is empty.
#pragma once

#include "certify/report/answer.hpp"
#include "certify/report/doubt.hpp"
#include "certify/report/html.hpp"

namespace clustercert::html {

/// A larger cluster is a tangle as a graph, and clearer as a matrix.
inline constexpr std::size_t kMostDrawnMembers = 9;

/// Under modularity, a small network with its vertices coloured by cluster.
Markup network_figure(const Answer& answer);
Markup largest_table(const Answer& answer, const Doubts& doubts);
Markup doubtful_table(const Answer& answer, const Doubts& doubts);
/// Small clusters that have disagreements, as graphs.
Markup cluster_drawings(const Answer& answer, const Doubts& doubts);
/// The costliest disagreements of a weighted graph.
Markup overruled_table(const Answer& answer);
Markup constraints_table(const Answer& answer);
/// The adjacency matrix in the order of the clusters. A large one is drawn coarsely, and again in
/// part.
Markup matrix_figures(const Answer& answer);
Markup sizes_figure(const Answer& answer);
Markup history_figure(const Answer& answer);
/// The vertices that the LP's solution splits between clusters.
Markup split_table(const Answer& answer);

}  // namespace clustercert::html
