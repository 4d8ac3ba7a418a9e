// The objective in gain form. With W the total positive weight and g(S) the signed weight inside
// S, a clustering, or a solution of the cluster LP, costs W minus the gains of its sets.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/instance.hpp"

namespace clustercert {

struct WeightedSet {
  mpq_class weight;   ///< positive
  VertexSet members;  ///< in increasing order
};

/// A solution of the cluster LP: at each vertex the weights of the sets sum to exactly 1.
using Primal = std::vector<WeightedSet>;

/// d(u), the positive weight at a vertex.
Weight positive_degree(const Instance& instance, Vertex vertex);

/// W, the total positive weight.
Weight positive_weight(const Instance& instance);

/// g(S), for members in increasing order.
Weight set_gain(const Instance& instance, const VertexSet& members);

Weight clustering_cost(const Instance& instance, const Clustering& clustering);
mpq_class primal_value(const Instance& instance, const Primal& primal);

/// The clustering as an integral solution of the LP.
Primal integral_primal(const Clustering& clustering);

}  // namespace clustercert
