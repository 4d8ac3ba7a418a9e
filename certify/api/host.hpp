// What the command line knows and the library's callers do not: the other ranks of an MPI run, and
// how long its certificate takes to write.
#pragma once

#include "certify/parallel/ranks.hpp"
#include "clustercert/solve.hpp"

namespace clustercert {

struct Host {
  Ranks* ranks = nullptr;
  /// The time limit must also cover writing a certificate at this speed, unless that is 0.
  double bytes_per_second = 0;
  /// For the summary, if reading has used a part of it.
  std::optional<double> stated_time_limit = {};
};

Solution solve(const Graph& graph, const SolveOptions& options, const Host& host);

}  // namespace clustercert
