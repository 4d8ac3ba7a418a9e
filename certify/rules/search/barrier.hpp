// How low any rule can go. Take weights on pairs and triangles under which no square has a negative
// sum. Then a rule needs the weighted sum of its D to be at least 0, and that is linear in the
// mixture. So its α is at least the least that a single pivot rule needs. This holds for one ω, and
// rules and squares range over what Draft::chance_range and square_range leave free.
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
