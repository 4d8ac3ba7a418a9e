#pragma once

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert {

/// Follows the bounds of a relaxation's steps, and tells when more steps will not reach the goal.
class Convergence {
 public:
  Convergence(double goal, double haste)
      : goal_(goal),
        window_(std::max(tuning::relaxation::kLeastWindow,
                         static_cast<int>(tuning::relaxation::kWindow /
                                          (1 + tuning::relaxation::kWindowHaste * haste)))),
        patience_(tuning::relaxation::kPatience /
                  (1 + tuning::relaxation::kPatienceHaste * haste)) {}

  /// A bound under the goal is left out: it would have closed the node if it were true, and a
  /// tracked spectrum that misses a positive eigenvalue promises too much.
  void note(double bound) {
    if (bound >= goal_) best_ = std::min(best_, bound);
  }

  bool wants_bound(int step) const {
    using namespace tuning::relaxation;
    return step % std::min(kMostStepsPerBound, 1 + step / kStepsPerSlowing) == 0 ||
           ends_window(step);
  }
  bool ends_window(int step) const { return step % window_ == 0; }

  /// At the end of a window: whether its pace, kept up for a number of steps, falls short.
  bool has_stalled() {
    const double pace = best_before_ - best_;
    hoped_ = best_ - pace * patience_ / window_;
    best_before_ = best_;
    return !(pace > tuning::relaxation::kMargin && hoped_ < goal_);
  }

  bool has_bound() const { return std::isfinite(best_); }
  /// By how much it falls short, once it has stalled.
  double lack() const { return hoped_ - goal_; }
  /// For when prices have changed.
  void restart() { best_ = best_before_ = HUGE_VAL; }

 private:
  double goal_;
  int window_;
  double patience_;
  double best_ = HUGE_VAL;
  double best_before_ = HUGE_VAL;
  double hoped_ = HUGE_VAL;
};

}  // namespace clustercert
