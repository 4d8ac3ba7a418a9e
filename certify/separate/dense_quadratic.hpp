#pragma once

// The paper's dense quadratic routine.

#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/linear_algebra.hpp"
#include "certify/base/random.hpp"

namespace clustercert {

/// Φ(x) = ½·xᵀAx + bᵀx, over the 0/1 vectors with at most one seed.
struct DenseQuadratic {
  Matrix<float> pairs;         ///< A: symmetric, 0 on the diagonal, and within [−1, 1]
  std::vector<double> linear;  ///< b ≥ 0
  std::vector<char> is_seed;
};

/// Up to this many indices, the search is exhaustive.
inline constexpr int kExhaustiveSize = 18;

struct QuadraticMinimum {
  std::vector<int> chosen;  ///< in increasing order
  /// Both are 0 after an exhaustive search.
  std::size_t cuts = 0;
  std::size_t box_lps = 0;
};

/// A point with Φ at most ξ·n² above the minimum. With `random`, the cut decomposition is the
/// randomised one, and that bound is only likely. Nothing if ξ is too small for the method or the
/// time; time is exponential in the number of cuts that the matrix needs.
std::optional<QuadraticMinimum> minimize_quadratic(const DenseQuadratic& quadratic, double xi,
                                                   Random* random, const Deadline& deadline);

}  // namespace clustercert
