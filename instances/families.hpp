#pragma once

// Graphs with known values. A family that cannot fit in this machine's memory throws InputError,
// with what it would need.

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/model/labels.hpp"

namespace clustercert {

struct KnownValue {
  std::string key;
  mpq_class value;
  std::string meaning;
};

struct Generated {
  LabelledInstance graph;
  std::vector<KnownValue> known = {};
  std::optional<std::vector<mpq_class>> dual = {};
  std::optional<Clustering> clustering = {};
};

/// H(J): a root that is positive to all of J, whose edges are negative. Other pairs are neutral.
/// With k, the dual is violated exactly if J has a vertex cover of k vertices. Without, it is
/// optimal, provided that a short search finds J's vertex-cover number.
Generated vertex_cover_gadget(const LabelledInstance& graph, std::optional<std::int64_t> k);

/// The balanced Hadamard completion of H(J), with the lifted dual.
Generated balanced_completion(const LabelledInstance& graph, std::optional<std::int64_t> k);

/// The graphs of the query lower bound: two equal cliques, with four pairs switched or not. The
/// dual is feasible only if they are.
Generated two_cliques(std::int64_t vertices, bool is_switched, std::uint64_t seed);

/// Its dual is the optimal one of the cluster LP, or of the covering relaxation.
Generated eight_vertex_example(bool is_covering);

/// Of the complete graph of the given order.
Generated line_graph(std::int64_t order);

/// Cliques of `cluster_size`. Each of their edges is removed with probability `noise`, and on
/// average as many are added between them.
Generated planted_partition(std::int64_t vertices, std::int64_t cluster_size, double noise,
                            std::uint64_t seed);

/// Holme and Kim's growing network, whose degrees follow a power law. A new vertex gets up to
/// `links` edges: to vertices drawn by their degree or, with chance `closure`, to a neighbour of
/// the last such.
Generated power_law(std::int64_t vertices, std::int64_t links, double closure, std::uint64_t seed);

/// Each pair is an edge with the given probability.
Generated erdos_renyi(std::int64_t vertices, double density, std::uint64_t seed);

}  // namespace clustercert
