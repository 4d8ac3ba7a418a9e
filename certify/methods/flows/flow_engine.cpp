#include "certify/methods/flows/flow_engine.hpp"

#include <cmath>
#include <utility>

#include "certify/base/loop.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert::flows {

using namespace tuning::flows;

FlowEngine::FlowEngine(const RoundedMasses& masses, double share, const SolverSettings& options,
                       Listener listener)
    : masses_(masses),
      most_arcs_(share * kMostArcs),
      options_(options),
      listener_(std::move(listener)),
      work_of_pass_(kWorkOfRoot * masses.region().vertex_count()) {}

Bid FlowEngine::bid(const Standing& best) const {
  if (options_.is_covering) return {};
  if (!search_) {
    const double gap = in_steps(best.cost - best.lower_bound);
    // No more pairs are served than there are arcs.
    const auto count = static_cast<double>(masses_.region().vertex_count());
    const double covered =
        2 * most_arcs_ / count / count * in_steps(masses_.total_positive()) / gap;
    return {covered < tuning::bids::kLeastPromise ? 0 : std::min(1.0, covered), work_of_pass_};
  }
  const double bound = std::max(in_steps(best.lower_bound), best_estimate_);
  const double gap = std::max(1.0, in_steps(best.cost) - bound);
  const double reach = std::clamp((best_estimate_ + search_->headroom() - bound) / gap, 0.0, 1.0);
  // Where it has stalled, it still gets a turn now and then, as the other engines do.
  const double least = tuning::bids::kLeastPromise * reach * work_of_pass_ / past_work_;
  return {std::min(reach, std::max(pace_, least)), work_of_pass_};
}

void FlowEngine::take_turn(const Standing& best, Random& random, const Deadline& deadline) {
  PhaseTimer timer(options_, masses_.region().vertex_count(), Phase::kFlows);
  if (!search_) {
    search_.emplace(masses_, most_arcs_).resume(proof_, multipliers_);
    best_estimate_ = search_->estimate();
  }
  work_of_pass_ = search_->run_pass(random, deadline, [&](double arcs) {
    listener_({best.cost, 0, static_cast<std::size_t>(kBytesPerArc * arcs),
               kSecondsPerArc * arcs / threads_for(arcs)});
  });
  past_work_ += work_of_pass_;
  const double rise = std::max(0.0, search_->estimate() - best_estimate_);
  // The bound also falls at times, while the multipliers swing.
  pace_ = std::max(pace_ / 2, rise / std::max(1.0, in_steps(best.cost) - best_estimate_));
  best_estimate_ += rise;

  // A proof takes about as long as a pass, so they become ever rarer, unless one would end the run.
  const mpq_class enough = best.cost * std::min<mpq_class>(1 / (1 + options_.epsilon.value_or(0)),
                                                           1 - options_.gap.value_or(0));
  if (!deadline.passed() &&
      (past_work_ > kGrowthOfProofs * work_at_proof_ || search_->estimate() >= in_steps(enough)))
    prove(best.cost);
  timer.end({{Counter::kRounds, 1}});
}

void FlowEngine::wind_up(const Standing& best) {
  if (search_ && past_work_ > work_at_proof_ && search_->estimate() > in_steps(best.lower_bound))
    prove(best.cost);
  search_.reset();
}

void FlowEngine::prove(const mpq_class& cost) {
  work_at_proof_ = past_work_;
  FlowProof proof = search_->proof(in_steps(cost) - search_->estimate());
  if (proof.bound <= proof_.bound) return;
  proof_ = std::move(proof);
  multipliers_ = search_->multipliers();
  listener_({cost, proof_.bound, proof_.bytes()});
}

}  // namespace clustercert::flows
