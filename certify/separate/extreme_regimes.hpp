#pragma once

// The paper splits the search for a violated set into regimes, by the set's cost relative to its
// size. These are the extreme ones: a cost of 0, a very large one and a very small one. Each
// function tries a short list of candidate sets, and returns the most violated, if any is violated.

#include <optional>

#include "certify/base/deadline.hpp"
#include "certify/separate/lagrangian.hpp"

namespace clustercert {

/// The components of the positive pairs that cost nothing: for weights ±1, the cliques.
std::optional<VertexSet> violated_clique_component(const Lagrangian& lagrangian);

std::optional<VertexSet> violated_singleton(const Lagrangian& lagrangian);

/// Reconstruction by linearisation, for one pivot and one size. It gathers the vertices with many
/// positive pairs to the pivot's neighbourhood, and keeps those whose removal would cost most if
/// each were removed alone. Empty if there are too few.
VertexSet near_clique(const Lagrangian& lagrangian, Vertex pivot, std::size_t size);

/// Tries every pivot, with the sizes within 1% of its neighbourhood's. The paper's lemma uses no
/// other.
std::optional<VertexSet> violated_near_clique(const Lagrangian& lagrangian,
                                              const Deadline& deadline);

}  // namespace clustercert
