#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"

namespace clustercert {

/// The listed unknowns sum to `total`.
struct Equation {
  std::vector<int> unknowns;
  mpq_class total;
};

/// An exact solution, with 0 for the unknowns that the equations leave free. Independent blocks
/// are solved apart. Nothing if there is no solution, or a block is too large for the time left.
std::optional<std::vector<mpq_class>> solve_exactly(const std::vector<Equation>& equations,
                                                    int unknown_count, const Deadline& deadline);

}  // namespace clustercert
