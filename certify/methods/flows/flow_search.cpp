#include "certify/methods/flows/flow_search.hpp"

#include <atomic>
#include <cmath>
#include <numeric>

#include "certify/base/loop.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert::flows {

using namespace tuning::flows;

FlowSearch::FlowSearch(const RoundedMasses& masses, double most_arcs)
    : network_(masses),
      most_arcs_(most_arcs),
      most_reached_(kReachedPerArc * most_arcs / network_.vertex_count()),
      flows_(network_.vertex_count()),
      tolls_{std::vector<float>(network_.edges().size(), kFirstLength), kFirstPenalty},
      grain_(kFirstGrain) {
  count_loads();
}

void FlowSearch::resume(const FlowProof& proof, std::vector<float> multipliers) {
  std::vector<Flow> flows = flows_of(proof, network_);
  if (flows.empty() || multipliers.size() != tolls_.multipliers.size()) return;
  flows_ = std::move(flows);
  tolls_.multipliers = std::move(multipliers);
  count_arcs();
  count_loads();
}

void FlowSearch::count_arcs() {
  arc_count_ = 0;
  for (const Flow& flow : flows_) arc_count_ += flow.arcs.size();
}

/// Anew after each pass, since the routers' sums are only floats.
void FlowSearch::count_loads() {
  const RoundedMasses& masses = network_.masses();
  loads_.assign(network_.edges().size(), 0);
  estimate_ = mpq_class(masses.total_positive() / masses.step()).get_d() +
              static_cast<double>(network_.served_by_loans()) - network_.capacity_of_loans();
  for (const Flow& flow : flows_) {
    for (const auto [edge, amount] : flow.arcs) loads_[edge] += std::abs(amount);
    estimate_ += flow.served;
  }
  for (std::size_t edge = 0; edge < loads_.size(); ++edge)
    estimate_ -= std::max<double>(network_.edges()[edge].capacity, loads_[edge]);
}

/// The lengths are a solution of the LP with triangle inequalities. Its distance from the bound has
/// two terms: what the flows lose at these lengths, and what the loads lose by missing the
/// capacities. A higher penalty shrinks the second, and slows the work on the first.
void FlowSearch::move_multipliers(double left) {
  double missed = 0;
  for (std::size_t edge = 0; edge < loads_.size(); ++edge) {
    const double capacity = network_.edges()[edge].capacity;
    const float length = Tolls::length(tolls_.unclamped(edge, loads_[edge] / capacity));
    missed += (loads_[edge] - capacity) * (loads_[edge] > capacity ? 1 - length : -length);
    tolls_.multipliers[edge] += kMultiplierStep * (length - tolls_.multipliers[edge]);
  }
  headroom_ = left + missed;
  if (++passes_ > kPassesAtFirstPenalty) {
    const float change = missed > kBalance * left ? kPenaltyChange : 1 / kPenaltyChange;
    tolls_.penalty = std::clamp(tolls_.penalty * change, kLeastPenalty, kMostPenalty);
  }
}

double FlowSearch::run_pass(Random& random, const Deadline& deadline,
                            const std::function<void(double)>& on_arcs) {
  VertexSet order(flows_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random);
  const bool is_over_budget = static_cast<double>(arc_count_) > most_arcs_;
  if (is_over_budget) most_reached_ *= kShrinking;
  const auto most_reached = static_cast<std::size_t>(most_reached_) + 2;
  const std::size_t most_arcs = is_over_budget ? most_reached : SIZE_MAX;

  // Threads would fight over the cache if they shared the loads, so they compare notes in rounds.
  const std::size_t threads = threads_for(static_cast<double>(arc_count_));
  while (routers_.size() < threads) routers_.emplace_back(network_);
  const std::size_t rounds = threads > 1 ? kRoundsPerPass : kRoundsAlone;
  constexpr std::size_t kRootsPerClockCheck = 16;
  std::vector<double> gains(order.size());
  for (std::size_t round = 0; round < rounds && !deadline.passed(); ++round) {
    std::atomic<std::size_t> taken = order.size() * round / rounds;
    const std::size_t end = order.size() * (round + 1) / rounds;
    in_parallel(threads, [&](std::size_t thread) {
      Router& router = routers_[thread];
      router.see(tolls_, loads_);
      for (std::size_t i = taken++; i < end; i = taken++) {
        if (i % kRootsPerClockCheck == 0 && deadline.passed()) taken = end;
        gains[i] = router.improve(order[i], flows_[order[i]], most_reached, most_arcs);
      }
    });
    for (Router& router : routers_) router.add_changes_to(loads_);
    count_arcs();
    on_arcs(static_cast<double>(arc_count_));
  }
  count_loads();
  if (!deadline.passed()) move_multipliers(std::accumulate(gains.begin(), gains.end(), 0.0));
  double work = 0;
  for (Router& router : routers_) work += router.take_work();
  return work;
}

FlowProof FlowSearch::proof(double gap) {
  constexpr int kMostHalvings = 5;
  // A finer grain takes more digits, so a search that is near its budget keeps the one it has.
  if (static_cast<double>(arc_count_) < most_arcs_ / 2) {
    for (int halving = 0; halving < kMostHalvings && loss_ > kLossOfGap * gap; ++halving) {
      grain_ /= 2;
      loss_ /= 2;
    }
  }
  FlowProof proof = proof_of(network_, flows_, grain_);
  loss_ = estimate_ - mpq_class(proof.bound / network_.masses().step()).get_d();
  return proof;
}

}  // namespace clustercert::flows
