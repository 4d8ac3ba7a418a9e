#include "certify/methods/network/network_engine.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/cluster/by_columns.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/network/fork_case.hpp"
#include "certify/methods/network/network_order.hpp"
#include "certify/methods/network/sparse_primal.hpp"

namespace clustercert {
namespace {

constexpr int kQuickPasses = kQuickNetworkPasses.size();

template <class Value>
std::vector<Value> reordered(const std::vector<Value>& values, const VertexSet& sources) {
  std::vector<Value> result;
  result.reserve(values.size());
  for (std::size_t v = 0; v < values.size(); ++v) result.push_back(values[sources[v]]);
  return result;
}

}  // namespace

Bid NetworkEngine::first_bid(bool is_local) const {
  using namespace tuning::network;
  if (epoch_ == kRounds.size() || (lp_ && goal_.has_solved_lp() && !best_.options().branches))
    return {};
  // The first epochs are only of use together.
  const int rounds = kRounds[std::max(epoch_, 1)] - (lp_ ? lp_->rounds() : 0);
  const double work =
      kFixedWork + (kWorkOfRound * std::max(rounds, 1) + 2 * kWorkOfQuickPass) * pairs();
  if (is_local) return {lp_ ? 1 : lead_with(kLikelyGap * static_cast<double>(best_.cost())), work};
  // A universe is then all that follows the pivot.
  return {kPromiseUnlessLocal * density(),
          work + tuning::dense::kWorkPerCube * std::pow(vertices(), 3)};
}

Bid NetworkEngine::bid() const {
  using namespace tuning::network;
  Bid bid = first_bid(best_.embedding().negative_pairs_dominate);
  if (prover_ && passes_ < kQuickPasses) bid = {1, kWorkOfQuickPass * pairs()};
  if (prover_ && passes_ >= kQuickPasses) {
    bid = {lead_with(kLikelyRaises * prover_->raise_total()),
           std::max(kShareOfLikelyWork * prover_->likely_work() + pairs(),
                    (tuning::bids::kGrowth - 1) * hard_work_)};
  }
  if (tree_)
    bid = {1, std::max(kWorkOfQuickPass * pairs(), (tuning::bids::kGrowth - 1) * tree_->work())};
  // The engine with central prices has solved the LP, and they leave the proof more room.
  if (run_.is_primal_optimal) {
    const bool can_add = best_.embedding().negative_pairs_dominate && !goal_.has_solved_lp();
    bid.promise *= can_add ? tuning::bids::kLeastPromise : 0;
  }
  return bid;
}

void NetworkEngine::take_turn(const Deadline& deadline) {
  const double work = bid().work;
  if (!lp_) start();
  if (tree_) return branch(work, deadline);
  prover_ ? run_pass(work, deadline) : run_epoch(deadline);
}

void NetworkEngine::run_epoch(const Deadline& deadline) {
  const ProximalMaster& master = lp_->master();
  if (!goal_.has_solved_lp()) advance_lp(deadline);
  improve_clustering(master.columns(), master.solution(), epoch_ * epoch_, deadline);
  improve_primal(deadline);
  if (goal_.has_solved_lp() && ForkCase::suits(best_) &&
      std::exchange(forked_cost_, best_.cost()) != best_.cost()) {
    forks_ = {best_.lp_bound(), {}, 0, 0, {}};
    tree_ = std::make_unique<Tree>(
        run_, forks_, std::make_unique<ForkCase>(best_.instance(), ordered_->sources, lp_), 0);
  }
  if (deadline.passed()) return;
  ++epoch_;
  if (goal_.has_solved_lp()) return;
  prover_ = std::make_unique<Prover>(new_prover(deadline));
  passes_ = 0;
}

void NetworkEngine::branch(double work, const Deadline& deadline) {
  if (!tree_->advance(work, deadline)) tree_.reset();
  if (forks_.bound() > best_.lower_bound())
    best_.offer(ForkCase::packing(best_.instance(), tree_ ? forks_ : std::exchange(forks_, {})));
}

void NetworkEngine::run_pass(double work, const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kProof);
  const bool is_hard = passes_ >= kQuickPasses;
  ProofContext context = run_.proof_context();
  if (is_hard) context.work = work;
  prover_->run(is_hard ? pass_at(kHardNetworkPasses, hard_passes_) : kQuickNetworkPasses[passes_],
               context, deadline);
  const bool is_cut = deadline.passed();
  if (!is_cut) ++passes_;
  if (!is_cut && is_hard) {
    ++hard_passes_;
    hard_work_ += work;
  }
  if (passes_ == 1) run_.work_of_proof = prover_->likely_work();
  const bool goes_on = is_cut || is_worth_another_pass();
  lp_->add_sets(prover_->take_violated());
  const Counts counts = prover_->take_counts();
  if (prover_->price_total() < best_.price_total())
    best_.offer(goes_on ? prover_->proof() : std::move(*prover_).proof());
  if (!goes_on) prover_.reset();
  timer.end(counts);
  if (!prover_ || !is_hard) return;
  improve_clustering(lp_->master().columns(), lp_->master().solution(),
                     tuning::network::kAttemptsBetweenPasses, deadline);
}

/// Otherwise a new epoch is worth more. The first prices are too rough for squares.
bool NetworkEngine::is_worth_another_pass() const {
  return (epoch_ > 1 || passes_ < kQuickPasses) && prover_->raise_total() > lp_error_ &&
         !prover_->open_pivots().empty();
}

void NetworkEngine::start() {
  const Instance& instance = best_.instance();
  Leads& leads = run_.leads;
  const bool has_proof = !leads.pivots.empty();
  ordered_ = in_order(instance, best_.embedding(),
                      has_proof ? leads.order : network_order(instance, best_.clustering()));
  ceilings_ = price_ceilings(ordered_->instance, best_.options().is_covering);
  if (leads.master.prices.empty()) {
    lp_ = std::make_unique<NetworkLp>(ordered_, ceilings_,
                                      reordered(best_.clustering(), ordered_->sources));
    return;
  }
  VertexSet places(instance.vertex_count());
  for (Vertex v = 0; v < places.size(); ++v) places[ordered_->sources[v]] = v;
  std::vector<Column> columns = leads.columns;
  MasterSolution master = leads.master;
  rename_vertices(columns, master, places);
  epoch_ = 2;
  lp_ = std::make_unique<NetworkLp>(ordered_, ceilings_, std::move(columns), std::move(master),
                                    tuning::network::kRounds[1]);
  if (has_proof) prover_ = std::make_unique<Prover>(ordered_, leads.pivots);
}

void NetworkEngine::advance_lp(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kLp);
  const int rounds_before = lp_->rounds();
  while (lp_->rounds() < tuning::network::kRounds[epoch_] && !deadline.passed()) {
    lp_->advance(best_.options().ranks, random_, deadline);
    run_.pause();
  }
  timer.end({{Counter::kRounds, lp_->rounds() - rounds_before}});
}

void NetworkEngine::improve_clustering(const std::vector<Column>& columns,
                                       const MasterSolution& solution, int attempts,
                                       const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kClustering);
  const Clustering found =
      improved_by_columns(ordered_->instance, reordered(best_.clustering(), ordered_->sources),
                          columns, solution, attempts, random_, deadline);
  Clustering clustering(found.size());
  for (std::size_t v = 0; v < found.size(); ++v) clustering[ordered_->sources[v]] = found[v];
  best_.offer(std::move(clustering));
  timer.end();
}

void NetworkEngine::improve_primal(const Deadline& deadline) {
  const ProximalMaster& master = lp_->master();
  if (epoch_ == 0 || master.solution().price_total <=
                         mpq_class((best_.primal_gain() + goal_.allowance()) / 2).get_d())
    return;
  PhaseTimer timer(run_, Phase::kBasis);
  auto primal = sparse_primal(master.columns(), ceilings_, master.solution(), deadline);
  timer.end();
  if (!primal) return;
  // A basis is far nearer to a clustering than the master's weights are.
  std::vector<Column> columns;
  MasterSolution basis{{}, master.solution().prices, master.solution().price_total};
  for (const WeightedSet& set : *primal) {
    columns.push_back({set.members, 0});
    basis.weights.push_back(set.weight.get_d());
  }
  rename_members(*primal, ordered_->sources);
  best_.offer(std::move(*primal), random_, deadline);
  improve_clustering(columns, basis, 0, deadline);
  if (best_.primal_gain() < best_.gain() + 1 || best_.options().is_covering) return;
  PhaseTimer spots_timer(run_, Phase::kClustering);
  best_.offer(improved_at_fractional_sets(best_.instance(), best_.clustering(), best_.primal(),
                                          random_, deadline));
  spots_timer.end();
}

Prover NetworkEngine::new_prover(const Deadline& deadline) {
  ProximalMaster& master = lp_->master();
  const Instance& instance = ordered_->instance;
  const std::vector<double> prices = master.covering_prices(deadline);
  const double total = std::accumulate(prices.begin(), prices.end(), 0.0);
  const double room = goal_.allowance().get_d() - total;
  lp_error_ = room > 0 ? 0 : total - std::max(master.feasible_gain(), best_.primal_gain().get_d());
  if (best_.options().epsilon == 0 && lp_error_ < tuning::network::kErrorForExactPrices) {
    if (auto exact =
            exact_prices(master.columns(), ceilings_, prices, best_.primal_gain(), deadline))
      return {ordered_, std::move(*exact), instance.vertex_count()};
  }
  return {ordered_, prices_with_margin(instance, ceilings_, prices, room)};
}

void NetworkEngine::add_to(Leads& leads) const {
  if (!lp_) return;
  leads.columns = lp_->master().columns();
  leads.master = lp_->master().solution();
  rename_vertices(leads.columns, leads.master, ordered_->sources);
  leads.order = ordered_->sources;
  leads.pivots = prover_ ? prover_->save() : "";
}

}  // namespace clustercert
