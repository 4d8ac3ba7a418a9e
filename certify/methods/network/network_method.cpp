#include "certify/methods/network/network_method.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "certify/base/wire.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/network/first_bound.hpp"
#include "certify/methods/network/fork_tree.hpp"
#include "certify/methods/network/network_clustering.hpp"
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

bool NetworkMethod::is_content() const {
  return !best_.options().branches || best_.lp_bound() == best_.cost();
}

bool NetworkMethod::run(const Deadline& deadline) {
  if (!lp_) start(deadline);
  return lp_ && run_loop(deadline);
}

/// A prover that is under way keeps its prices.
bool NetworkMethod::solve_master(const Deadline& deadline) {
  using namespace tuning::time;
  while (!goal_.has_solved_lp() || !is_content()) {
    if (prover_) return true;
    if (epoch_ == tuning::network::kRounds.size()) return false;
    const ProximalMaster& master = lp_->master();
    if (!goal_.has_solved_lp()) advance_lp(deadline.share(kNetworkLp));
    improve_clustering(master.columns(), master.solution(), epoch_ * epoch_,
                       deadline.share(kNetworkClustering));
    improve_primal(deadline.share(kNetworkPrimal));
    if (goal_.has_solved_lp() && !is_content() && suits_forks(best_) &&
        forked_cost_ != best_.cost()) {
      const Weight cost = best_.cost();
      close_by_forks(run_, *lp_, ordered_->sources, deadline);
      if (!deadline.passed()) forked_cost_ = cost;
    }
    if (deadline.passed()) return false;
    ++epoch_;
    if (goal_.has_solved_lp()) continue;
    prover_ = std::make_unique<Prover>(new_prover(deadline));
    passes_ = 0;
  }
  return false;
}

std::vector<VertexSet> NetworkMethod::prove_prices(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kProof);
  const Pass& pass = passes_ < kQuickPasses ? kQuickNetworkPasses[passes_]
                                            : pass_at(kHardNetworkPasses, hard_passes_);
  prover_->run(pass, run_.proof_context(), deadline);
  const bool is_cut = deadline.passed();
  if (!is_cut) hard_passes_ += ++passes_ > kQuickPasses ? 1 : 0;
  const bool goes_on = is_cut || is_worth_another_pass();
  std::vector<VertexSet> violated = prover_->take_violated();
  const Counts counts = prover_->take_counts();
  if (prover_->price_total() < best_.price_total())
    best_.offer(goes_on ? prover_->proof() : std::move(*prover_).proof());
  if (!goes_on) prover_.reset();
  timer.end(counts);
  return violated;
}

/// Otherwise a new epoch is worth more. The first prices are too rough for squares.
bool NetworkMethod::is_worth_another_pass() const {
  return (epoch_ > 1 || passes_ < kQuickPasses) && prover_->raise_total() > lp_error_ &&
         !prover_->open_pivots().empty();
}

bool NetworkMethod::add_violated(const std::vector<VertexSet>& sets, const Deadline& deadline) {
  lp_->add_sets(sets);
  if (prover_ && passes_ > kQuickPasses) {
    improve_clustering(lp_->master().columns(), lp_->master().solution(),
                       tuning::network::kAttemptsBetweenPasses,
                       deadline.share(tuning::time::kClusteringBetweenPasses));
  }
  run_.pause();
  return true;
}

/// If the time left is too short for a better bound, all of it goes to the clustering.
void NetworkMethod::start(const Deadline& deadline) {
  const double begun = deadline.moment();
  if (best_.lp_bound() == 0 && !best_.packing()) find_first_bound(run_, deadline);
  const bool has_time_for_lp =
      deadline.seconds_left() > tuning::network::kFirstBoundsPerProof * (deadline.moment() - begun);
  PhaseTimer timer(run_, Phase::kClustering);
  const Instance& instance = best_.instance();
  const Deadline own = deadline.share(has_time_for_lp ? tuning::time::kFirstClustering : 1);
  do {
    best_.offer(first_clustering(instance, best_.clustering(), random_, own));
  } while (!has_time_for_lp && !own.passed());
  timer.end();
  if (!has_time_for_lp || deadline.passed()) return;
  ordered_ = in_order(instance, best_.embedding(), network_order(instance, best_.clustering()));
  ceilings_ = price_ceilings(ordered_->instance, best_.options().is_covering);
  lp_ = std::make_unique<NetworkLp>(ordered_, ceilings_,
                                    reordered(best_.clustering(), ordered_->sources));
}

void NetworkMethod::advance_lp(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kLp);
  const int rounds_before = lp_->rounds();
  while (lp_->rounds() < tuning::network::kRounds[epoch_] && !deadline.passed()) {
    lp_->advance(best_.options().ranks, random_, deadline);
    run_.pause();
  }
  timer.end({{Counter::kRounds, lp_->rounds() - rounds_before}});
}

void NetworkMethod::improve_clustering(const std::vector<Column>& columns,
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

void NetworkMethod::improve_primal(const Deadline& deadline) {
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

Prover NetworkMethod::new_prover(const Deadline& deadline) {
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

std::string NetworkMethod::save() const {
  if (!lp_) return {};
  return encode(ordered_->sources, lp_->save(), prover_ ? prover_->save() : "", epoch_, lp_error_,
                passes_, hard_passes_);
}

void NetworkMethod::restore(std::string saved) {
  if (saved.empty()) return;
  VertexSet order;
  std::string lp;
  std::string prover;
  decode(std::move(saved), order, lp, prover, epoch_, lp_error_, passes_, hard_passes_);
  ordered_ = in_order(best_.instance(), best_.embedding(), std::move(order));
  ceilings_ = price_ceilings(ordered_->instance, best_.options().is_covering);
  lp_ = std::make_unique<NetworkLp>(ordered_, ceilings_, std::move(lp));
  if (prover.empty()) return;
  prover_ = std::make_unique<Prover>(ordered_, std::move(prover));
  best_.offer(prover_->proof());
}

}  // namespace clustercert
