#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "clustercert/types.hpp"

namespace clustercert {

/// The user's graph under --modularity. No weight is negative, and some arc's is positive.
struct Network {
  struct Arc {
    Vertex first;
    Vertex second;        ///< equal to `first` in a loop, and not less unless it is directed
    std::int32_t weight;  ///< an index into `weights`
  };
  std::vector<Arc> arcs;  ///< each once, in increasing order
  std::vector<mpq_class> weights;
  mpq_class resolution;
  bool is_directed = false;

  /// Loops do not count.
  std::size_t edge_count() const {
    return std::ranges::count_if(arcs, [](const Arc& arc) { return arc.first != arc.second; });
  }
  /// What follows the word `modularity` in the digest and in the canonical text.
  std::string question() const {
    return resolution.get_str() + (is_directed ? " directed" : " undirected");
  }
};

}  // namespace clustercert
