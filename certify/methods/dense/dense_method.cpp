#include "certify/methods/dense/dense_method.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/base/wire.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/common/basis_rounding.hpp"
#include "certify/pivots/prices_to_prove.hpp"

namespace clustercert {

DenseMethod::DenseMethod(ComponentRun& run)
    : ComponentMethod(run),
      ceilings_(price_ceilings(best_.instance(), best_.options().is_covering)) {
  if (best_.options().branches) goal_.expect_tree();
}

bool DenseMethod::wants_branching() const {
  return best_.options().branches && best_.lp_bound() < best_.cost();
}

bool DenseMethod::is_content() const { return !wants_branching() || tree_bound() == best_.cost(); }

bool DenseMethod::run(const Deadline& deadline) {
  if (!tree_ && !run_column_generation(deadline)) return false;
  if (!tree_ && (!goal_.has_solved_lp() || !wants_branching())) return true;
  if (!tree_) plant_tree();
  PhaseTimer timer(run_, Phase::kBranching);
  const bool is_done =
      tree_->run([this](Weight bound) { run_.announce_bound(bound); }, random_, deadline);
  timer.end(tree_->take_counts());
  return is_done;
}

void DenseMethod::plant_tree() {
  const auto offer = [this](Clustering clustering) {
    best_.offer(std::move(clustering));
    run_.announce_bytes(tree_->proof_bytes());
    run_.pause();
    return best_.cost();
  };
  tree_ = std::make_unique<BranchAndPrice>(
      best_.instance(), useful_sets(lp_->columns(), lp_->solution()), best_.lp_bound(),
      steps_of_proof_, best_.cost(), offer, best_.options().ranks);
}

bool DenseMethod::run_column_generation(const Deadline& deadline) {
  round_ = {deadline.moment()};
  if (!lp_) start(deadline);
  return lp_ && run_loop(deadline);
}

void DenseMethod::start(const Deadline& deadline) {
  const Instance& instance = best_.instance();
  PhaseTimer timer(run_, Phase::kClustering);
  best_.offer(descend(
      instance,
      best_.options().start ? best_.clustering() : singleton_clustering(instance.vertex_count()),
      random_, deadline));
  if (!deadline.passed()) {
    best_.offer(anneal(instance, best_.clustering(), tuning::dense::kFirstSweeps, random_,
                       deadline.share(tuning::time::kFirstClustering)));
    lp_ = std::make_unique<ColumnGeneration>(instance, best_.clustering(), ceilings_);
  }
  timer.end();
}

bool DenseMethod::solve_master(const Deadline& deadline) {
  round_.is_resumed = prover_.has_value();
  round_.has_converged = round_.is_resumed || solve_lp(deadline.share(tuning::time::kDenseLp));
  run_.is_clustering_likely_optimal =
      round_.has_converged && best_.primal_gain() < best_.gain() + 1;
  if (!round_.has_converged) run_.note_shortage(deadline.share(tuning::time::kCompanions));
  return true;
}

/// A proof that stops at a violated set proves little. So it goes on and pays for such sets
/// whenever no better prices are likely to follow.
std::vector<VertexSet> DenseMethod::prove_prices(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kProof);
  const bool is_late = deadline.seconds_left() < deadline.moment() - round_.started;
  const bool pays = round_.is_stuck || is_late || !round_.has_converged;
  if (!prover_)
    prover_ = prover_for(best_.instance(), best_.embedding(), prices_to_prove(deadline));
  ProofAttempt attempt = prove(pays ? Remedy::kPay : Remedy::kStop, deadline);
  if (!round_.has_converged) prover_.reset();
  round_.has_whole_proof = attempt.is_complete && (pays || attempt.violated.empty());
  steps_of_proof_ = attempt.counts[Counter::kRelaxationSteps];
  timer.end(attempt.counts);
  return std::move(attempt.violated);
}

bool DenseMethod::add_violated(const std::vector<VertexSet>& sets, const Deadline& /*deadline*/) {
  // A prover from a checkpoint may have had the prices for a wider gap than is wanted now.
  round_.is_stuck = lp_->add_sets(sets) == 0 && !round_.is_resumed;
  return !(round_.is_stuck && round_.has_converged && round_.has_whole_proof);
}

/// Returns whether the master's prices are as good as the method makes them.
bool DenseMethod::solve_lp(const Deadline& deadline) {
  using namespace tuning::dense;
  const Instance& instance = best_.instance();
  while (true) {
    const mpq_class before = best_.primal_gain();
    const Weight gain_before = best_.gain();
    const mpq_class exact_room = goal_.allowance() - before;
    const double room =
        needs_exact_prices(instance, exact_room) ? kRoomForExactPrices : exact_room.get_d();
    const MasterGoal goal{before.get_d() + kRoomForMaster * room, kRoomForMasterGap * room};
    const double tolerance =
        std::max(kLeastTolerance, kRoomForPricing * room / instance.vertex_count());
    PhaseTimer lp_timer(run_, Phase::kLp);
    const bool was_cut =
        !lp_->converge(goal, tolerance, random_, deadline.share(tuning::time::kConverging),
                       [this](double work) { run_.note_work(work); });
    lp_timer.end(lp_->take_counts());
    PhaseTimer basis_timer(run_, Phase::kBasis);
    if (!is_primal_good_enough(goal))
      basis_prices_ = offer_basis(best_, lp_->columns(), lp_->solution(), random_, deadline);
    offer_roundings(best_, was_cut ? lp_->solution().price_total : best_.primal_gain().get_d(),
                    random_, deadline);
    basis_timer.end();
    if (best_.gain() > gain_before) lp_->add_clustering(best_.clustering());
    run_.pause();
    if (was_cut || deadline.passed()) return false;
    // A better primal can leave less room than the master has aimed for.
    const double aim = mpq_class((best_.primal_gain() + 3 * goal_.allowance()) / 4).get_d();
    if (best_.primal_gain() == before || lp_->solution().price_total <= aim) return true;
  }
}

/// On large degenerate problems the simplex method can take long to gain nothing.
bool DenseMethod::is_primal_good_enough(MasterGoal goal) const {
  std::size_t entries = 0;
  for (const Column& column : lp_->columns()) entries += column.members.size();
  return entries > tuning::dense::kCheapEntries && lp_->solution().price_total <= goal.price_total;
}

std::vector<mpq_class> DenseMethod::prices_to_prove(const Deadline& deadline) const {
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

bool DenseMethod::parts_reach(double share_of_cost) const {
  return static_cast<double>(best_.bounds_by_parts().integer) >=
         share_of_cost * static_cast<double>(best_.cost());
}

/// For a proof that is unfinished after half its time. It leaves the proof the rest of the time if
/// there is a bound to fall back on, and the proof may still finish or nothing else can gain much.
void DenseMethod::secure_bound(const Prover& prover, const ProofContext& context,
                               const Deadline& deadline) {
  using namespace tuning::dense;
  const bool is_hopeful = prover.share_done() > kHopefulShare;
  if (is_hopeful && parts_reach(kFairBound)) return;
  if (parts_reach(kCloseBound))
    return run_.note_shortage(deadline.share(tuning::time::kCloseCompanions));
  run_.note_shortage(deadline.share(tuning::time::kCompanions));
  if (is_hopeful || !parts_reach(kFairBound))
    best_.offer(spread_proof(prover, context, deadline.share(tuning::time::kSharing)));
  run_.note_shortage(deadline);
}

/// Offers what the prover proves. The prover stays only if the deadline has cut it short.
ProofAttempt DenseMethod::prove(Remedy remedy, const Deadline& deadline) {
  const ProofContext context = run_.proof_context();
  Prover& prover = *prover_;
  const auto is_cut = [&] {
    return !prover.open_pivots().empty() &&
           !(remedy == Remedy::kStop && prover.has_met_violation());
  };
  const Deadline half = deadline.share(tuning::time::kSettling);
  const auto during_cheap_pass = [&](const Prover& so_far, double work) {
    if (run_.is_clustering_likely_optimal && !so_far.has_met_violation())
      run_.note_tight_lp(so_far.least_open_work());
    context.on_progress(so_far, work);
  };
  if (is_cut()) prover.run(settling_passes(remedy)[0], {context.ranks, during_cheap_pass}, half);
  // A single pivot can take most of a run. So the companions get some turns beforehand, and if they
  // come close, nothing interrupts it.
  if (is_cut()) run_.note_work(prover.foretell_work());
  settle_all(prover, remedy, context, parts_reach(tuning::dense::kCloseBound) ? deadline : half, 1);
  if (is_cut()) secure_bound(prover, context, deadline);
  settle_all(prover, remedy, context, deadline);
  const bool stays = is_cut() && !prover.has_met_violation();
  ProofAttempt attempt = attempt_of(stays ? Prover(prover) : std::move(prover));
  if (stays) prover_->take_counts();
  if (!stays) prover_.reset();
  best_.offer(std::exchange(attempt.proof, {}));
  return attempt;
}

std::string DenseMethod::save() const {
  if (!lp_) return {};
  return encode(lp_->columns(), lp_->solution(), basis_prices_,
                prover_ ? prover_->ordered().sources : VertexSet(), prover_ ? prover_->save() : "",
                tree_ ? tree_->save() : "");
}

void DenseMethod::restore(std::string saved) {
  if (saved.empty()) return;
  std::vector<Column> columns;
  MasterSolution solution;
  VertexSet order;
  std::string prover;
  std::string tree;
  decode(std::move(saved), columns, solution, basis_prices_, order, prover, tree);
  lp_ = std::make_unique<ColumnGeneration>(best_.instance(), std::move(columns),
                                           std::move(solution), ceilings_);
  if (!prover.empty()) {
    prover_.emplace(in_order(best_.instance(), best_.embedding(), order), std::move(prover));
    best_.offer(prover_->proof());
  }
  if (tree.empty()) return;
  plant_tree();
  tree_->restore(std::move(tree));
}

}  // namespace clustercert
