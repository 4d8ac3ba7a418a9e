#pragma once

#include <optional>

#include "certify/methods/common/companion.hpp"
#include "certify/methods/common/component_run.hpp"
#include "certify/methods/squares/whole_relaxation.hpp"

namespace clustercert {

/// Bounds a dense component by one sum of squares, with cycles and forms. That soon comes close,
/// also where noise makes cycles and stars alone weak. Where the cluster LP is tight it mostly
/// proves the optimum, in a small part of the pivots' time and bytes.
class SquaresMethod final : public Companion {
 public:
  explicit SquaresMethod(ComponentRun& run);

  double take_turn(const Deadline& deadline) override;
  double next_work() const override { return epoch_work_; }
  bool is_over() const override { return is_over_; }

  /// For a tight LP whose open pivots will take at least this work. It takes turns for as long as
  /// it is likely to finish before they would.
  void lead(double least_work_of_pivots, const Deadline& deadline);

 private:
  /// Under the cost, by the relaxation's estimate.
  double gap();
  /// Returns whether that has proved the optimum.
  bool offer_packing(double tolerated_loss);
  /// Returns false if the deadline has cut the epoch short, or it has proved the optimum.
  bool iterate(const Deadline& deadline, double seconds_to_keep);

  ComponentRun& run_;
  std::optional<WholeRelaxation> relaxation_;
  double likely_step_;
  double epoch_work_;
  double last_bound_ = 0;  ///< on the cost
  double promise_ = 1;
  bool is_over_ = false;
};

}  // namespace clustercert
