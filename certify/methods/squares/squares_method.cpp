#include "certify/methods/squares/squares_method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/tuning.hpp"

namespace clustercert {

SquaresMethod::SquaresMethod(ComponentRun& run) : run_(run) {
  using namespace tuning::squares;
  const double size = run.best.instance().vertex_count();
  epoch_work_ =
      size * size * (kFirstSteps * kWorkPerEntry + kFirstDecompositions * kWorkPerProduct * size);
}

double SquaresMethod::take_turn(const Deadline& deadline) {
  using namespace tuning::squares;
  Incumbent& best = run_.best;
  // The exact step and the rounding cannot be cut short.
  const double seconds_to_finish = kSecondsPerCube * std::pow(best.instance().vertex_count(), 3);
  if (deadline.seconds_left() < 2 * seconds_to_finish) return 0;
  PhaseTimer timer(run_, Phase::kSquares);
  if (!relaxation_) relaxation_.emplace(best.instance(), best.clustering());
  const double end = relaxation_->work() + epoch_work_;
  std::size_t steps = 1;
  for (; relaxation_->work() < end && deadline.seconds_left() > seconds_to_finish; ++steps)
    relaxation_->step(false);
  const bool is_whole = relaxation_->work() >= end;
  const auto cost = static_cast<double>(best.cost());
  const double bound = static_cast<double>(best.total_weight()) - relaxation_->step(true);
  if (bound > static_cast<double>(std::max(best.lp_bound(), best.bounds_by_parts().integer)))
    best.offer(relaxation_->packing(kLossPerGap * std::max(1.0, cost - bound)));
  timer.end({{Counter::kRelaxationSteps, steps}});
  if (!is_whole) return promise_;

  epoch_work_ *= tuning::packing::kWorkGrowth;
  const double distance = std::max(1.0, cost - std::min(bound, last_bound_));
  const double gain = std::abs(bound - std::exchange(last_bound_, bound)) / distance;
  // The bound does not rise steadily, so one small gain can be chance.
  is_over_ = !std::isfinite(gain) || std::max(gain, promise_) < kLastGain;
  return promise_ = std::isfinite(gain) ? gain : 0;
}

}  // namespace clustercert
