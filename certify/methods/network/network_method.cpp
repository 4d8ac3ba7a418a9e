#include "certify/methods/network/network_method.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "certify/base/wire.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/lp/exact_solution.hpp"
#include "certify/methods/network/network_clustering.hpp"
#include "certify/methods/network/network_order.hpp"
#include "certify/methods/network/sparse_primal.hpp"

namespace clustercert {
namespace {

/// The LP's rounds by the end of each epoch. The first is short, so that a bound comes early.
constexpr std::array kRounds{4, 24, 128, 256, 512, 1024, 2048, 4096};
constexpr int kQuickPasses = 2;

template <class Value>
std::vector<Value> reordered(const std::vector<Value>& values, const VertexSet& sources) {
  std::vector<Value> result;
  result.reserve(values.size());
  for (std::size_t v = 0; v < values.size(); ++v) result.push_back(values[sources[v]]);
  return result;
}

}  // namespace

NetworkMethod::NetworkMethod(Incumbent& best, Random& random, Pause pause)
    : best_(best), random_(random), pause_(std::move(pause)) {}

bool NetworkMethod::is_content() const {
  return !best_.options().branches || best_.lp_bound() == best_.cost();
}

bool NetworkMethod::run(const Deadline& deadline) {
  if (!lp_) start(deadline);
  while (!deadline.passed()) {
    const ProximalMaster& master = lp_->master();
    if (best_.has_solved_lp() && is_content()) return true;
    if (!prover_) {
      if (epoch_ == kRounds.size()) return true;

      if (!best_.has_solved_lp()) advance_lp(deadline.share(0.3));
      improve_clustering(master.columns(), master.solution(), epoch_ * epoch_,
                         deadline.share(0.15));
      improve_primal(deadline.share(0.1));
      if (deadline.passed()) break;
      ++epoch_;
      if (best_.has_solved_lp()) continue;
      prover_ = std::make_unique<Prover>(new_prover(deadline));
      passes_ = 0;
    }
    const bool goes_on = run_pass(*prover_, deadline);

    lp_->add_sets(prover_->take_violated());
    if (prover_->price_total() < best_.price_total())
      best_.offer(goes_on ? prover_->proof() : std::move(*prover_).proof());
    if (!goes_on) prover_.reset();
    if (goes_on && passes_ > kQuickPasses)
      improve_clustering(master.columns(), master.solution(), 6, deadline.share(0.3));
    pause_();
  }
  return false;
}

void NetworkMethod::start(const Deadline& deadline) {
  const Instance& instance = best_.instance();
  best_.offer(first_clustering(instance, best_.clustering(), random_, deadline.share(0.2)));
  if (deadline.passed()) return;
  ordered_ = in_order(instance, best_.embedding(), network_order(instance, best_.clustering()));
  ceilings_ = price_ceilings(ordered_->instance, best_.options().is_covering);
  lp_ = std::make_unique<NetworkLp>(ordered_, ceilings_,
                                    reordered(best_.clustering(), ordered_->sources));
}

void NetworkMethod::advance_lp(const Deadline& deadline) {
  while (lp_->rounds() < kRounds[epoch_] && !deadline.passed()) {
    lp_->advance(best_.options().ranks, random_, deadline);
    pause_();
  }
}

void NetworkMethod::improve_clustering(const std::vector<Column>& columns,
                                       const MasterSolution& solution, int attempts,
                                       const Deadline& deadline) {
  const Clustering found =
      improved_by_columns(ordered_->instance, reordered(best_.clustering(), ordered_->sources),
                          columns, solution, attempts, random_, deadline);
  Clustering clustering(found.size());
  for (std::size_t v = 0; v < found.size(); ++v) clustering[ordered_->sources[v]] = found[v];
  best_.offer(std::move(clustering));
}

void NetworkMethod::improve_primal(const Deadline& deadline) {
  const ProximalMaster& master = lp_->master();
  if (epoch_ == 0 || master.solution().price_total <=
                         mpq_class((best_.primal_gain() + best_.allowance()) / 2).get_d())
    return;
  auto primal = sparse_primal(master.columns(), ceilings_, master.solution(), deadline);
  if (!primal) return;
  // A basis is far nearer to a clustering than the master's weights are.
  std::vector<Column> columns;
  MasterSolution basis{{}, master.solution().prices, master.solution().price_total};
  for (WeightedSet& set : *primal) {
    columns.push_back({set.members, 0});
    basis.weights.push_back(set.weight.get_d());
    for (Vertex& member : set.members) member = ordered_->sources[member];
    std::ranges::sort(set.members);
  }
  best_.offer(std::move(*primal), random_, deadline);
  improve_clustering(columns, basis, 0, deadline);
}

Prover NetworkMethod::new_prover(const Deadline& deadline) {
  ProximalMaster& master = lp_->master();
  const Instance& instance = ordered_->instance;
  const std::vector<double> prices = master.covering_prices(deadline);
  const double total = std::accumulate(prices.begin(), prices.end(), 0.0);
  const double room = best_.allowance().get_d() - total;
  lp_error_ = room > 0 ? 0 : total - std::max(master.feasible_gain(), best_.primal_gain().get_d());
  if (best_.options().epsilon == 0 && lp_error_ < 1e-3) {
    if (auto exact =
            exact_prices(master.columns(), ceilings_, prices, best_.primal_gain(), deadline))
      return {ordered_, std::move(*exact), instance.vertex_count()};
  }
  // Half of the room makes every pivot easier, and the other half is left for raises.
  const double margin = std::max(0.0, 0.5 * room / instance.vertex_count());
  std::vector<Fixed> fixed;
  fixed.reserve(prices.size());
  for (Vertex v = 0; v < prices.size(); ++v) {
    const double ceiling =
        ceilings_.empty() ? static_cast<double>(positive_degree(instance, v)) : ceilings_[v];
    fixed.push_back(
        static_cast<Fixed>(std::ceil(std::min(prices[v] + margin, ceiling) * kFixedOne)));
  }
  return {ordered_, std::move(fixed)};
}

bool NetworkMethod::run_pass(Prover& prover, const Deadline& deadline) {
  struct HardPass {
    double haste;
    double kept;
  };
  constexpr std::array<HardPass, 3> kSpreading{{{1, 0}, {0, 0}, {0, 0.5}}};
  const ProofContext context = best_.proof_context(pause_);
  if (passes_ == 0) {
    prover.settle({Remedy::kPay, false, 1}, Schedule::kToTheEnd, context, deadline);
  } else if (passes_ < kQuickPasses) {
    prover.spread({Remedy::kSpread, false, 1}, 0, context, deadline);
  } else if (hard_passes_ < kSpreading.size()) {
    const auto [haste, kept] = kSpreading[hard_passes_];
    prover.spread({Remedy::kSpread, true, haste}, kept, context, deadline);
  } else {
    prover.settle({Remedy::kPay, true}, Schedule::kInTurns, context, deadline);
  }
  if (deadline.passed()) return true;
  hard_passes_ += ++passes_ > kQuickPasses ? 1 : 0;
  // The first prices are too rough for squares.
  return (epoch_ > 1 || passes_ < kQuickPasses) && prover.raise_total() > lp_error_ &&
         !prover.open_pivots().empty();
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
