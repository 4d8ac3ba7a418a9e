#include "certify/methods/squares/squares_method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/tuning.hpp"

namespace clustercert {

SquaresMethod::SquaresMethod(ComponentRun& run)
    : run_(run),
      likely_step_(WholeRelaxation::likely_work_of_step(run.best.instance().vertex_count())),
      epoch_work_(tuning::squares::kFirstSteps * likely_step_) {}

void SquaresMethod::lead(double least_work_of_pivots, const Deadline& deadline) {
  using namespace tuning::squares;
  if (kLikelySteps * likely_step_ > kLikelyWorkOfPivots * least_work_of_pivots) return;
  const auto has_work_left = [&] {
    return !relaxation_ ||
           relaxation_->work() + epoch_work_ / 2 < kMostWorkOfPivots * least_work_of_pivots;
  };
  while (!deadline.passed() && !is_over_ && promise_ > kLeastGainToLead && has_work_left()) {
    if (take_turn(deadline) == 0) return;
    run_.pause();
  }
}

double SquaresMethod::gap() { return relaxation_->bound() - static_cast<double>(run_.best.gain()); }

bool SquaresMethod::offer_packing(double tolerated_loss) {
  const double before = gap();
  run_.best.offer(relaxation_->packing(tolerated_loss));
  if (gap() > before + tolerated_loss) relaxation_->track_more();
  return run_.best.bounds_by_parts().integer == run_.best.cost();
}

bool SquaresMethod::iterate(const Deadline& deadline, double seconds_to_keep) {
  using namespace tuning::squares;
  const double end = relaxation_->work() + epoch_work_;
  // After a rounding that has failed to close the gap, the next waits twice as long.
  int wait = tuning::semidefinite::kStepsPerRenewal;
  for (int step = 1; relaxation_->work() < end; ++step) {
    if (deadline.seconds_left() <= seconds_to_keep) return false;
    relaxation_->step();
    if (step % wait != 0 || run_.best.options().epsilon) continue;
    if (const double left = gap(); left < kClosingGap) {
      if (offer_packing((1 - std::max(left, 0.0)) / 2)) return false;
      wait *= 2;
    }
  }
  return true;
}

double SquaresMethod::take_turn(const Deadline& deadline) {
  using namespace tuning::squares;
  const Incumbent& best = run_.best;
  // The first step and the rounding cannot be cut short.
  const double seconds_to_finish = kSecondsPerCube * std::pow(best.instance().vertex_count(), 3);
  if (deadline.seconds_left() < 2 * seconds_to_finish) return 0;
  PhaseTimer timer(run_, Phase::kSquares);
  if (!relaxation_) relaxation_.emplace(best.instance(), best.clustering());
  const int steps_before = relaxation_->steps();
  const bool is_whole = iterate(deadline, seconds_to_finish);
  const auto cost = static_cast<double>(best.cost());
  const double bound = relaxation_->steps() > 0 ? cost - gap() : 0;
  const Weight proved = std::max(best.lp_bound(), best.bounds_by_parts().integer);
  if (proved < best.cost() && bound > static_cast<double>(proved))
    offer_packing(kLossPerGap * std::max(1.0, cost - bound));
  timer.end({{Counter::kRelaxationSteps, relaxation_->steps() - steps_before}});
  if (!is_whole) return promise_;

  epoch_work_ *= kWorkGrowth;
  const double distance = std::max(1.0, cost - std::min(bound, last_bound_));
  const double gain = std::abs(bound - std::exchange(last_bound_, bound)) / distance;
  // The bound does not rise steadily, so one small gain can be chance.
  is_over_ = !std::isfinite(gain) || std::max(gain, promise_) < kLastGain;
  return promise_ = std::isfinite(gain) ? gain : 0;
}

}  // namespace clustercert
