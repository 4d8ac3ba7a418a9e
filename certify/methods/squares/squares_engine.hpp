#pragma once

#include <optional>

#include "certify/methods/common/engine.hpp"
#include "certify/methods/squares/whole_relaxation.hpp"

namespace clustercert {

/// Bounds a component by sums of squares, with cycles and forms. That soon comes close, also where
/// noise makes cycles and stars alone weak. Where the cluster LP is tight it mostly proves the
/// optimum, in a small part of the pivots' time and bytes.
class SquaresEngine final : public Engine {
 public:
  using Engine::Engine;

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;

 private:
  double next_work() const;
  /// Under the cost, by the relaxation's estimate.
  double gap();
  void offer_packing(double tolerated_loss);
  /// Returns false if no time is left for more than the rounding.
  bool iterate(double work, const Deadline& deadline);

  std::optional<WholeRelaxation> relaxation_;
  /// Of the cost, after the last turn.
  std::optional<double> own_bound_;
  Trend trend_;
  /// The last cost that it was told, and the work of a first turn for that clustering.
  mutable std::pair<Weight, double> first_work_{-1, 0};
  bool is_out_of_time_ = false;
};

}  // namespace clustercert
