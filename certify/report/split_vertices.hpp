#pragma once

#include <vector>

#include "clustercert/types.hpp"

namespace clustercert {

/// Where the LP puts a vertex. Each of its sets counts for the cluster that has most of the set's
/// other members; a tie goes to the vertex's own.
struct SplitVertex {
  static constexpr std::int32_t kAlone = -1;
  struct Share {
    std::int32_t cluster;  ///< kAlone for a singleton, unless the vertex's cluster is one too
    double weight;
  };

  Vertex vertex;
  std::vector<Share> shares;  ///< at least two, the largest first
};

/// The most evenly split come first.
std::vector<SplitVertex> split_vertices(const Primal& primal, const Clustering& clustering);

}  // namespace clustercert
