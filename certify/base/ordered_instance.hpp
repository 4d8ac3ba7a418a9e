#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string>

#include "core/model/instance.hpp"

namespace clustercert {

/// How a component lies in the instance that the verifier will read.
struct Embedding {
  VertexSet vertices;
  bool negative_pairs_dominate = false;
  /// Whether no other pivots follow. Vertices with q ≤ 0 can then go last, and need no proof.
  bool ends_certificate = false;
};

Embedding whole_embedding(const Instance& instance);

/// Whether no pair's weight lies strictly between minus the greatest weight and 1. Then a minimal
/// violated set lies within two positive steps of each member.
bool negative_pairs_dominate(const Instance& instance);

/// The vertices in degeneracy order: each has the fewest positive pairs among those that remain.
/// A pivot's proof only involves later vertices, so hubs are left with small universes.
VertexSet degeneracy_order(const Instance& instance);

/// An instance whose vertices are numbered in the order of the pivots.
struct OrderedInstance {
  Instance instance;
  VertexSet sources;  ///< each vertex in the instance that this was made from
  VertexSet numbers;  ///< each vertex in the certificate
  /// negative_pairs_dominate of the instance that the verifier will read.
  bool is_local = false;
  Weight greatest = 0;
  Weight greatest_nonpositive = 0;
};

std::shared_ptr<const OrderedInstance> in_order(const Instance& instance,
                                                const Embedding& embedding, VertexSet order);

/// For another process, which needs no `sources`.
std::string to_bytes(const OrderedInstance& ordered);
std::shared_ptr<const OrderedInstance> ordered_from_bytes(std::string bytes);

/// The listed pairs from a vertex to those after `pivot`.
inline std::span<const Neighbor> neighbors_after(const Instance& instance, Vertex vertex,
                                                 Vertex pivot) {
  const auto row = instance.neighbors(vertex);
  return {std::ranges::upper_bound(row, pivot, {}, &Neighbor::vertex), row.end()};
}

/// The pivot's positive weight to later vertices. At that price it needs no proof.
Weight later_weight(const Instance& instance, Vertex pivot);

}  // namespace clustercert
