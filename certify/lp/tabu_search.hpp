#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "certify/base/random.hpp"
#include "certify/base/weight_matrix.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Looks for a set with a large excess g(S) − b(S) by adding or removing one vertex a move. A
/// vertex that has just moved must wait, which carries the search over local optima.
class TabuSearch {
 public:
  /// `prices` are by vertex of the instance. The matrix has at most 4,096 rows.
  TabuSearch(const WeightMatrix& weights, std::span<const double> prices);

  /// The best set met that holds `anchor`. The anchor and `start` are rows of the matrix. The
  /// search ends after `patience` moves without a gain.
  Column run(int anchor, const std::vector<int>& start, int patience, Random& random);

 private:
  /// In fixed point: with rounding errors, a cycle of moves could seem to gain for ever.
  using Excess = __int128;

  int flip(int row, std::int32_t salt);

  const WeightMatrix& weights_;
  int shift_;
  std::vector<std::int64_t> prices_;
  std::vector<std::int32_t> empty_margins_;
  std::vector<std::int32_t> margins_;     ///< (w(v, S) − b(v)) · 2^shift
  std::vector<std::int32_t> membership_;  ///< −1 inside, 0 outside
  std::vector<std::int32_t> waits_until_;
  std::int32_t clock_ = 0;
  Weight gain_ = 0;
  Excess excess_ = 0;
};

}  // namespace clustercert
