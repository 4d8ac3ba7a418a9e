#pragma once

#include <optional>

#include "certify/methods/common/companion.hpp"
#include "certify/methods/common/component_run.hpp"
#include "certify/methods/squares/whole_relaxation.hpp"

namespace clustercert {

/// Bounds a dense component by one sum of squares and some cycles. That is seldom tight to the
/// last unit, but soon comes close, also where noise makes cycles and stars alone weak.
class SquaresMethod final : public Companion {
 public:
  explicit SquaresMethod(ComponentRun& run);

  double take_turn(const Deadline& deadline) override;
  double next_work() const override { return epoch_work_; }
  bool is_over() const override { return is_over_; }

 private:
  ComponentRun& run_;
  std::optional<WholeRelaxation> relaxation_;
  double epoch_work_;
  double last_bound_ = 0;  ///< on the cost
  double promise_ = 1;
  bool is_over_ = false;
};

}  // namespace clustercert
