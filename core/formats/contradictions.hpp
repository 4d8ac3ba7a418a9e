#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/model/labels.hpp"

namespace clustercert {

/// The clustering that joins what the positive ones of these pairs connect, and nothing else.
Clustering linked_clustering(Vertex vertex_count, const std::vector<Pair>& pairs);

/// The file and line of a pair, by its index; empty if it has none.
using PlaceOfPair = std::function<std::string(std::size_t)>;

/// Throws InputError if the positive pairs connect two seeds, or the ends of a negative pair. The
/// message has a shortest chain that does.
void require_no_contradiction(const Labels& labels, const std::vector<Pair>& constraints,
                              const VertexSet& seeds, const PlaceOfPair& place_of = {});

}  // namespace clustercert
