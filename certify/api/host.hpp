// What only a whole process can add to a solve.
#pragma once

#include "certify/parallel/ranks.hpp"
#include "clustercert/solve.hpp"

namespace clustercert {

struct Host {
  Ranks* ranks = nullptr;
  /// The time limit must also cover writing a certificate at this speed, unless that is 0.
  double bytes_per_second = 0;
};

Solution solve(const Graph& graph, const SolveOptions& options, const Host& host);

}  // namespace clustercert
