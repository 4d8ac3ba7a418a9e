#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/instance.hpp"

namespace clustercert {

struct WeightedSet {
  mpq_class weight;   ///< positive
  VertexSet members;  ///< in increasing order

  template <class Archive>
  void serialize(Archive& archive) {
    archive(weight, members);
  }
};

/// A solution of the cluster LP: at each vertex the weights of the sets sum to exactly 1. In
/// the covering relaxation they may sum to more.
using Primal = std::vector<WeightedSet>;

}  // namespace clustercert
