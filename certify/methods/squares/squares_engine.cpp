#include "certify/methods/squares/squares_engine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/cluster/contraction.hpp"
#include "core/io/limits.hpp"

namespace clustercert {

double SquaresEngine::next_work() const {
  if (relaxation_) return (tuning::bids::kGrowth - 1) * relaxation_->work();
  if (std::exchange(first_work_.first, best_.cost()) != best_.cost()) {
    first_work_.second = tuning::squares::kFirstSteps *
                         WholeRelaxation::likely_work_of_step(best_.instance(), best_.clustering());
  }
  return first_work_.second;
}

Bid SquaresEngine::bid() const {
  using namespace tuning::squares;
  if (is_out_of_time_ || vertices() > limits::kUniverse) return {};
  const auto cost = static_cast<double>(best_.cost());
  const double lead =
      own_bound_ ? lead_with(cost - *own_bound_) : density() * lead_with(kLikelyGap * cost);
  // It cannot pass the LP, so it cannot end a run that needs a tree or the LP's last digits.
  const bool can_finish =
      (!run_.is_primal_optimal || run_.is_lp_tight()) && best_.options().epsilon != 0;
  return {trend_.pace() * lead * (can_finish ? 1 : kPromiseShortOfGoal), next_work()};
}

double SquaresEngine::gap() { return relaxation_->bound() - static_cast<double>(best_.gain()); }

void SquaresEngine::offer_packing(double tolerated_loss) {
  const double before = gap();
  best_.offer(relaxation_->packing(tolerated_loss));
  if (gap() > before + tolerated_loss) relaxation_->track_more();
}

bool SquaresEngine::iterate(double work, const Deadline& deadline) {
  using namespace tuning::squares;
  const double end = relaxation_->work() + work;
  const auto wanted = static_cast<double>(goal_.tolerated_gap() + 1);
  // After a rounding that has failed to close the gap, the next waits twice as long.
  int wait = tuning::semidefinite::kStepsPerRenewal;
  for (int step = 1; relaxation_->work() < end && !goal_.is_met_by_parts() && !deadline.passed();
       ++step) {
    if (deadline.seconds_left() <= kSecondsPerWork * relaxation_->work_of_rounding()) return false;
    relaxation_->step();
    if (step % wait != 0 || best_.options().epsilon) continue;
    const double left = gap();
    if (left >= kClosingGap * wanted) continue;
    offer_packing((wanted - std::max(left, 0.0)) / 2);
    wait *= 2;
  }
  return true;
}

void SquaresEngine::take_turn(const Deadline& deadline) {
  using namespace tuning::squares;
  const double work = next_work();
  // The first step and the rounding cannot be cut short, and a few steps prove nothing.
  is_out_of_time_ = !relaxation_ && deadline.seconds_left() < kSecondsPerWork * work / 4;
  if (is_out_of_time_) return;
  PhaseTimer timer(run_, Phase::kSquares);
  if (!relaxation_)
    relaxation_.emplace(best_.instance(), best_.clustering(), best_.packing().value_or(Packing()));
  const int steps_before = relaxation_->steps();
  is_out_of_time_ = !iterate(work, deadline) && !deadline.passed();
  const auto cost = static_cast<double>(best_.cost());
  double bound = relaxation_->steps() > 0 ? cost - gap() : 0;
  const Weight proved = best_.lower_bound();
  if (best_.options().epsilon ? bound > best_.lp_lower().get_d()
                              : proved < best_.cost() && bound > static_cast<double>(proved))
    offer_packing(kLossPerGap * std::max(1.0, cost - bound));
  timer.end({{Counter::kRelaxationSteps, relaxation_->steps() - steps_before}});

  // Rounding may have lost more than the estimate knows, and only a new best is progress.
  bound = std::min(bound, best_.bounds_by_parts().lp.get_d());
  bound = std::max(bound, own_bound_.value_or(bound));
  const double goal = cost - kClosingGap;
  const double gain =
      trend_.note(goal - own_bound_.value_or(std::min(0.0, 2 * bound - cost)), goal - bound);
  own_bound_ = bound;
  if (gain < kLeastPaceInBlocks && relaxation_->join_blocks()) trend_ = {};
  run_.rounder = [this](const Deadline& own) {
    return contract_greedily(relaxation_->leanings(), own);
  };
}

}  // namespace clustercert
