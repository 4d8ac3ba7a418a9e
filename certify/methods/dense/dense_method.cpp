#include "certify/methods/dense/dense_method.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/wire.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/common/basis_rounding.hpp"
#include "certify/pivots/prices_to_prove.hpp"

namespace clustercert {

DenseMethod::DenseMethod(Incumbent& best, Random& random, Pause pause)
    : best_(best),
      random_(random),
      pause_(std::move(pause)),
      ceilings_(price_ceilings(best.instance(), best.options().is_covering)) {
  if (best.options().branches) best.expect_tree();
}

bool DenseMethod::wants_branching() const {
  return best_.options().branches && best_.lp_bound() < best_.cost();
}

bool DenseMethod::is_content() const { return !wants_branching() || tree_bound() == best_.cost(); }

bool DenseMethod::run(const Deadline& deadline) {
  if (!tree_ && !run_column_generation(deadline)) return false;
  if (!tree_ && (!best_.has_solved_lp() || !wants_branching())) return true;
  if (!tree_) plant_tree();
  return tree_->run([this](Weight bound) { best_.announce_bound(bound); }, random_, deadline);
}

void DenseMethod::plant_tree() {
  const auto offer = [this](Clustering clustering) {
    best_.offer(std::move(clustering));
    best_.announce_bytes(tree_->proof_bytes());
    pause_();
    return best_.cost();
  };
  tree_ = std::make_unique<BranchAndPrice>(
      best_.instance(), useful_sets(lp_->columns(), lp_->solution()), best_.lp_bound(),
      best_.cost(), offer, best_.options().ranks);
}

bool DenseMethod::run_column_generation(const Deadline& deadline) {
  constexpr int kFirstSweeps = 30;
  const Instance& instance = best_.instance();
  const double started = Deadline::now();
  if (!lp_) {
    best_.offer(descend(
        instance,
        best_.options().start ? best_.clustering() : singleton_clustering(instance.vertex_count()),
        random_, deadline));
    if (deadline.passed()) return false;
    best_.offer(anneal(instance, best_.clustering(), kFirstSweeps, random_, deadline.share(0.2)));
    lp_ = std::make_unique<ColumnGeneration>(instance, best_.clustering(), ceilings_);
  }
  bool is_stuck = false;
  while (!deadline.passed()) {
    // A prover from a checkpoint may have the prices for a wider gap than is wanted now.
    const bool is_resumed = prover_.has_value();
    const bool converged = is_resumed || solve_lp(deadline.share(0.5));
    const bool is_late = deadline.seconds_left() < Deadline::now() - started;
    const bool pays = is_stuck || is_late || !converged;
    if (!prover_) prover_ = prover_for(instance, best_.embedding(), prices_to_prove(deadline));
    const ProofAttempt attempt = prove(pays ? Remedy::kPay : Remedy::kStop, deadline);
    if (!converged) prover_.reset();
    if (best_.has_solved_lp()) return true;
    is_stuck = lp_->add_sets(attempt.violated) == 0 && !is_resumed;
    if (is_stuck && converged && attempt.is_complete && (pays || attempt.violated.empty()))
      return true;
  }
  return false;
}

/// Returns whether the master's prices are as good as the method makes them.
bool DenseMethod::solve_lp(const Deadline& deadline) {
  const Instance& instance = best_.instance();
  while (true) {
    const mpq_class before = best_.primal_gain();
    const Weight gain_before = best_.gain();
    const mpq_class exact_room = best_.allowance() - before;
    const double room = needs_exact_prices(instance, exact_room) ? 1e-7 : exact_room.get_d();
    // Half of the room goes to the central path, and the rest is spread evenly.
    const MasterGoal goal{before.get_d() + 0.5 * room, 0.45 * room};
    const bool was_cut = !lp_->converge(goal, std::max(1e-9, 0.2 * room / instance.vertex_count()),
                                        random_, deadline.share(0.8));
    if (!is_primal_good_enough(goal))
      basis_prices_ = offer_basis(best_, lp_->columns(), lp_->solution(), random_, deadline);
    offer_roundings(best_, was_cut ? lp_->solution().price_total : best_.primal_gain().get_d(),
                    random_, deadline);
    if (best_.gain() > gain_before) lp_->add_clustering(best_.clustering());
    pause_();
    if (was_cut || deadline.passed()) return false;
    // A better primal can leave less room than the master has aimed for.
    const double aim = mpq_class((best_.primal_gain() + 3 * best_.allowance()) / 4).get_d();
    if (best_.primal_gain() == before || lp_->solution().price_total <= aim) return true;
  }
}

/// On large degenerate problems the simplex method can take long to gain nothing.
bool DenseMethod::is_primal_good_enough(MasterGoal goal) const {
  constexpr std::size_t kCheapEntries = 20'000;
  std::size_t entries = 0;
  for (const Column& column : lp_->columns()) entries += column.members.size();
  return entries > kCheapEntries && lp_->solution().price_total <= goal.price_total;
}

std::vector<mpq_class> DenseMethod::prices_to_prove(const Deadline& deadline) const {
  const mpq_class allowance = best_.allowance();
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

/// Offers what the prover proves. The prover stays only if the deadline has cut it short.
ProofAttempt DenseMethod::prove(Remedy remedy, const Deadline& deadline) {
  const ProofContext context = best_.proof_context(pause_);
  Prover& prover = *prover_;
  const auto is_cut = [&] {
    return !prover.open_pivots().empty() &&
           !(remedy == Remedy::kStop && prover.has_met_violation());
  };
  settle_all(prover, remedy, context, deadline.share(0.5));
  if (is_cut()) best_.offer(spread_proof(prover, context, deadline.share(0.8)));
  settle_all(prover, remedy, context, deadline);
  const bool stays = is_cut() && !prover.has_met_violation();
  ProofAttempt attempt = attempt_of(stays ? Prover(prover) : std::move(prover));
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
