#pragma once

// D − V for pairs and triangles, from the definitions in docs/theorem.md. It is multiplied by the
// positive 2 − y of each pair, which clears the budgets' denominators. The pair on axis i has the
// value y = from + (to − from)·uᵢ, so the variables u range over the unit cube.

#include <array>
#include <map>
#include <mutex>
#include <vector>

#include "core/formats/rounding_rule.hpp"
#include "verify/rounding/polynomial.hpp"

namespace clustercert::verifier {

struct AffineInT {
  Trivariate constant;
  Trivariate slope;
};

/// Threads may share one.
class Slack {
 public:
  explicit Slack(const RoundingRule& rule) : rule_(rule) {}

  Trivariate y(int axis, int piece) const;
  /// A function of y on a piece.
  Trivariate value(const PiecewiseFunction& function, int axis, int piece) const;

  /// On axis 0.
  Trivariate of_pair(int piece);
  /// Computes what boxes share. On the thread that reads, its work counts at one place whatever the
  /// number of threads.
  void prepare(const std::array<int, 3>& pieces);
  AffineInT of_triangle(const std::array<int, 3>& pieces);

 private:
  struct Functions {
    std::vector<Trivariate> mu, gamma, f;
  };
  /// Sums over the rules or the squares for the two pairs at a pivot, times their two 2 − y.
  struct AtPivot {
    Trivariate marginals;  ///< M_v + M_w
    AffineInT joint;       ///< J
    AffineInT variance;    ///< V, but for the multiple of the opposite pair's y
    Trivariate variance_per_y;
  };

  Trivariate cleared_budget(int axis, int piece) const;
  /// Counts what is remembered.
  void keep(const Trivariate& polynomial);
  Functions functions(int axis, int piece);
  AtPivot at_pivot(int axis_v, int piece_v, int axis_w, int piece_w);
  template <class Map, class Compute>
  const typename Map::mapped_type& remembered(Map& known, const typename Map::key_type& key,
                                              const Compute& compute);
  const Functions& known_functions(int axis, int piece);
  const AtPivot& known_at_pivot(const std::array<int, 3>& pieces, int opposite);

  const RoundingRule& rule_;
  std::size_t kept_limbs_ = 0;  ///< only the thread that reads adds to it
  std::mutex mutex_;
  std::map<std::array<int, 2>, Functions> functions_;
  std::map<std::array<int, 4>, AtPivot> at_pivots_;
};

}  // namespace clustercert::verifier
