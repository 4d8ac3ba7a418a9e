#include "certify/methods/dense/dense_engine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/common/basis_rounding.hpp"
#include "certify/methods/dense/merged_case.hpp"
#include "certify/pivots/prices_to_prove.hpp"
#include "core/io/limits.hpp"

namespace clustercert {

Bid DenseEngine::bid() const {
  if (is_over_) return {};
  const double growth = tuning::bids::kGrowth - 1;
  if (tree_) return {1, std::max(growth * tree_->work(), proof_work_ + lp_->work())};
  if (prover_) return {1, std::max(growth * proof_work_, prover_->likely_work()) + pairs()};
  return first_bid(best_.embedding().negative_pairs_dominate);
}

double DenseEngine::next_work_of_lp() const {
  using namespace tuning::dense;
  const double rounds =
      kLikelyRounds * ColumnGeneration::work_of_round(vertices(), kLikelyColumns * vertices());
  return kFixedWork + std::max(rounds, lp_ ? (tuning::bids::kGrowth - 1) * lp_->work() : 0);
}

Bid DenseEngine::first_bid(bool is_local) const {
  using namespace tuning::dense;
  if (vertices() > limits::kUniverse) return {};
  const double lp = next_work_of_lp();
  // Unless the graph is local, each pivot's universe is the whole component.
  if (is_local) return {1, lp + (lp_ ? 0 : run_.work_of_proof)};
  return {density(), lp + kWorkPerCube * std::pow(vertices(), 3)};
}

void DenseEngine::take_turn(const Deadline& deadline) {
  const double work = bid().work;
  if (!lp_) start();
  if (run_.is_primal_optimal)
    run_.rounder = [this](const Deadline&) { return rounded_at_random(best_, random_); };
  if (tree_) return branch(work, deadline);
  if (prover_ && wants_shared_raises()) {
    has_shared_raises_ = true;
    PhaseTimer timer(run_, Phase::kProof);
    best_.offer(spread_proof(*prover_, run_.proof_context(), deadline));
    return timer.end();
  }
  if (prover_) return prove(work, deadline);
  if (!solve_lp(next_work_of_lp(), deadline)) return;
  run_.is_primal_optimal = true;
  if (goal_.has_solved_lp()) return go_on_after({});
  prover_ = prover_for(best_.instance(), best_.embedding(), prices_to_prove(deadline));
  allowance_ = goal_.allowance();
  steps_of_proof_ = 0;
  prove(next_work_of_lp(), deadline);
}

void DenseEngine::start() {
  Leads& leads = run_.leads;
  const Instance& instance = best_.instance();
  ceilings_ = price_ceilings(instance, best_.options().is_covering);
  if (best_.options().branches) goal_.expect_tree();
  if (leads.master.prices.empty()) {
    lp_ = std::make_unique<ColumnGeneration>(instance, best_.clustering(), ceilings_);
    return;
  }
  lp_ = std::make_unique<ColumnGeneration>(instance, leads.columns, leads.master, ceilings_);
  if (!leads.pivots.empty() && !goal_.has_solved_lp()) {
    prover_.emplace(in_order(instance, best_.embedding(), leads.order),
                    std::exchange(leads.pivots, {}));
  }
  if (goal_.has_solved_lp()) go_on_after({});
}

/// Open pivots that each pay for themselves leave a weak bound. So if a proof takes long, and no
/// other engine has a fair bound, a copy of it is closed with shared raises.
bool DenseEngine::wants_shared_raises() const {
  return !has_shared_raises_ && proof_work_ > tuning::dense::kLongProof &&
         static_cast<double>(best_.lower_bound()) <
             tuning::dense::kFairBound * static_cast<double>(best_.cost());
}

void DenseEngine::prove(double work, const Deadline& deadline) {
  const bool uses_squares = prover_->untried_pivots().empty();
  PhaseTimer timer(run_, Phase::kProof);
  ProofContext context = run_.proof_context();
  context.work = work;
  prover_->run({{is_stuck_ ? Remedy::kPay : Remedy::kStop, uses_squares}}, context, deadline);
  proof_work_ += work;
  const Counts counts = prover_->take_counts();
  steps_of_proof_ += counts[Counter::kRelaxationSteps];
  if (prover_->open_pivots().empty() || (!is_stuck_ && prover_->has_met_violation())) {
    ProofAttempt attempt = attempt_of(*std::exchange(prover_, {}));
    best_.offer(std::exchange(attempt.proof, {}));
    go_on_after(attempt);
  } else if (prover_->price_total() < best_.price_total()) {
    best_.offer(prover_->proof());
  }
  timer.end(counts);
}

void DenseEngine::go_on_after(const ProofAttempt& attempt) {
  if (!goal_.has_solved_lp()) {
    const bool is_whole = attempt.is_complete && (is_stuck_ || attempt.violated.empty());
    // A better clustering, or another goal, may have left less room than the prices took.
    is_stuck_ = lp_->add_sets(attempt.violated) == 0 && allowance_ == goal_.allowance();
    is_over_ = is_stuck_ && is_whole;
    return;
  }
  is_over_ = !best_.options().branches;
  if (is_over_) return;
  PairTree& root = best_.tree();
  root.proved = std::max(root.proved, best_.lp_bound());
  auto whole =
      std::make_unique<MergedCase>(best_.instance(), useful_sets(lp_->columns(), lp_->solution()));
  tree_ = std::make_unique<Tree>(run_, root, std::move(whole), steps_of_proof_);
}

void DenseEngine::branch(double work, const Deadline& deadline) {
  is_over_ = !tree_->advance(work, deadline);
  best_.note_tree();
}

/// Returns whether the master's prices are as good as the method makes them.
bool DenseEngine::solve_lp(double work, const Deadline& deadline) {
  using namespace tuning::dense;
  const Instance& instance = best_.instance();
  while (true) {
    const mpq_class before = best_.primal_gain();
    const mpq_class exact_room = goal_.allowance() - before;
    const double room =
        needs_exact_prices(instance, exact_room) ? kRoomForExactPrices : exact_room.get_d();
    const MasterGoal goal{before.get_d() + kRoomForMaster * room, kRoomForMasterGap * room};
    const double tolerance =
        std::max(kLeastTolerance, kRoomForPricing * room / instance.vertex_count());
    const double work_before = lp_->work();
    PhaseTimer lp_timer(run_, Phase::kLp);
    lp_->add_clustering(best_.clustering());
    const bool was_cut =
        !lp_->converge(goal, tolerance, random_, deadline.share(tuning::time::kBeforeWindUp), work);
    lp_timer.end(lp_->take_counts());
    // The basis of a master that is far from done would take long, and be of little use.
    if (was_cut && lp_->work() >= work_before + work) {
      run_.rounder = [this](const Deadline&) {
        return greedy_clustering(lp_->columns(), lp_->solution());
      };
      return false;
    }
    PhaseTimer basis_timer(run_, Phase::kBasis);
    if (!is_primal_good_enough(goal))
      basis_prices_ = offer_basis(best_, lp_->columns(), lp_->solution(), random_, deadline);
    offer_roundings(best_, was_cut ? lp_->solution().price_total : best_.primal_gain().get_d(),
                    random_, deadline);
    basis_timer.end();
    run_.pause();
    if (was_cut || deadline.passed()) return false;
    // A better primal can leave less room than the master has aimed for.
    const double aim = mpq_class((best_.primal_gain() + 3 * goal_.allowance()) / 4).get_d();
    if (best_.primal_gain() == before || lp_->solution().price_total <= aim) return true;
  }
}

/// On large degenerate problems the simplex method can take long to gain nothing.
bool DenseEngine::is_primal_good_enough(MasterGoal goal) const {
  std::size_t entries = 0;
  for (const Column& column : lp_->columns()) entries += column.members.size();
  return entries > tuning::dense::kCheapEntries && lp_->solution().price_total <= goal.price_total;
}

std::vector<mpq_class> DenseEngine::prices_to_prove(const Deadline& deadline) const {
  const mpq_class allowance = goal_.allowance();
  if (needs_exact_prices(best_.instance(), allowance - best_.primal_gain())) {
    // Central prices have the fewest tight sets, and each tight set costs the proof a branch.
    for (const std::vector<double>* guide : {&lp_->solution().prices, &basis_prices_}) {
      if (guide->empty()) continue;
      if (auto exact =
              exact_prices(lp_->columns(), ceilings_, *guide, best_.primal_gain(), deadline))
        return *exact;
    }
  }
  return spread_prices(best_.instance(), lp_->solution().prices, allowance,
                       best_.options().is_covering);
}

void DenseEngine::add_to(Leads& leads) const {
  if (!lp_ || lp_->solution().prices.empty()) return;
  leads.columns = lp_->columns();
  leads.master = lp_->solution();
  leads.order = prover_ ? prover_->ordered().sources : VertexSet();
  leads.pivots = prover_ ? prover_->save() : "";
}

}  // namespace clustercert
