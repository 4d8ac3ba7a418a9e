// A barrier is a lower bound on the ratio α of every rule. Choose weights on pairs and triangles
// under which no square has a negative weighted sum. The inequalities D ≥ V then force the weighted
// sum of a rule's D to be at least 0. That sum is linear in the mixture, so no mixture needs a
// smaller α than the best single pivot rule does.
//
// This holds for one ω, and for the rules and squares that Draft::chance_range and square_range
// allow.
#pragma once

#include <optional>
#include <string>

#include "certify/rules/search/reshaping.hpp"

namespace clustercert::search {

/// Numerical, not proved: the least over the pivot rules comes from local search, in floating
/// point.
struct Barrier {
  double alpha;
  double omega;
  /// After a comment, a line `weight signs y... [t]` for each pair and triangle. The weights sum
  /// to 1.
  std::string distribution;
};

/// Its weights are the multipliers of the problem that has only the points on a grid, starting
/// from the searched draft. Nothing if the deadline comes first.
std::optional<Barrier> find_barrier(const Master& searched, Random& random,
                                    const Deadline& deadline);

}  // namespace clustercert::search
