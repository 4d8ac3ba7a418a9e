#pragma once

#include <cstdint>
#include <vector>

#include "certify/pivots/universe.hpp"

namespace clustercert {

/// A case of the proof: the minimal violated set holds the taken rows, and otherwise only free
/// ones. The excess of a set is g(S) − b(S).
class Node {
 public:
  /// The pivot is taken and all else is free.
  explicit Node(const Universe& universe);

  void take(int row);
  void drop(int row);

  const Universe& universe() const { return *universe_; }
  const std::vector<int>& taken() const { return taken_; }
  const std::vector<int>& free() const { return free_; }  ///< in increasing order

  Weight taken_gain() const { return gain_; }
  Fixed taken_excess() const;

  /// A row's weight to the taken rows.
  std::int32_t link(int row) const { return links_[row]; }

  /// A row's positive weight to the free rows, and the number of those pairs.
  std::int32_t reach(int row) const { return reaches_[row]; }
  std::int32_t friend_count(int row) const { return friend_counts_[row]; }

  /// Whether the weights are local, and most free rows are no friends of the pivot.
  bool has_mostly_strangers() const {
    const WeightMatrix& weights = universe_->weights;
    return weights.greatest() + weights.greatest_nonpositive() <= 0 &&
           2 * friend_counts_[0] < free_.size();
  }

  /// By how much a member's weight to the others can exceed its need; negative if it cannot gain.
  std::int32_t spare(int row) const { return links_[row] + reaches_[row] - universe_->needs[row]; }

  /// The same for the sum over a taken row and a free one.
  std::int32_t spare_together(int taken_row, int free_row) const;

  /// What a free row can add to the excess when each positive pair is split between its ends.
  Fixed split_margin(int row) const {
    return (Fixed{2} * links_[row] + reaches_[row]) * (Fixed{1} << (kPriceBits - 1)) -
           universe_->prices[row];
  }

  /// The taken excess plus the positive split margins: a bound on the excess.
  Fixed split_bound() const;

  /// Whether that bound is at most 0 for the exact prices.
  bool split_closes_exactly() const;

 private:
  const Universe* universe_;
  std::vector<int> taken_;
  std::vector<int> free_;
  std::vector<std::int32_t> free_mask_;
  std::vector<std::int32_t> links_;
  std::vector<std::int32_t> reaches_;
  std::vector<std::int32_t> friend_counts_;
  Weight gain_ = 0;
};

}  // namespace clustercert
