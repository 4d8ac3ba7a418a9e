#include "certify/methods/network/network_lp.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/lp/neighbor_sets.hpp"
#include "certify/methods/network/network_order.hpp"
#include "certify/methods/network/pricing_job.hpp"
#include "certify/parallel/crew.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {

NetworkLp::NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const Ceilings& ceilings,
                     const Clustering& clustering)
    : ordered_(std::move(ordered)), misses_(clustering.size()) {
  const Instance& instance = ordered_->instance;
  std::vector<Column> columns;
  for (VertexSet& members : clusters_of(clustering)) {
    const Weight gain = set_gain(instance, members);
    columns.push_back({std::move(members), gain});
  }
  MasterSolution start{std::vector<double>(columns.size(), 1),
                       prices_paying_for(instance, clustering), 0};
  master_ =
      std::make_unique<ProximalMaster>(instance, ceilings, std::move(columns), std::move(start));
}

NetworkLp::NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const Ceilings& ceilings,
                     std::vector<Column> columns, MasterSolution start, int rounds)
    : ordered_(std::move(ordered)), rounds_(rounds), misses_(start.prices.size()) {
  master_ = std::make_unique<ProximalMaster>(ordered_->instance, ceilings, std::move(columns),
                                             std::move(start));
}

NetworkLp::NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const NetworkLp& similar)
    : ordered_(std::move(ordered)),
      rounds_(tuning::forks::kFirstRound),
      misses_(similar.misses_.size()) {
  std::vector<Column> columns = similar.master_->columns();
  for (Column& column : columns) column.gain = set_gain(ordered_->instance, column.members);
  MasterSolution start = similar.master_->solution();
  const double factor =
      static_cast<double>(ordered_->greatest) / static_cast<double>(similar.ordered_->greatest);
  for (double& price : start.prices) price *= factor;
  master_ = std::make_unique<ProximalMaster>(ordered_->instance, Ceilings(), std::move(columns),
                                             std::move(start));
}

void NetworkLp::add_sets(const std::vector<VertexSet>& sets) {
  for (const VertexSet& set : sets) master_->add({set, set_gain(ordered_->instance, set)});
}

void NetworkLp::advance(Ranks* ranks, Random& random, const Deadline& deadline) {
  ++rounds_;
  const double tolerance = tuning::pricing::kFirstTolerance / rounds_;
  price_neighbors(tolerance, deadline);
  price_pivots(tolerance, ranks, random, deadline);
  master_->solve(tuning::network::kMasterRounds, 1 / std::sqrt(rounds_), deadline);
  if (rounds_ % 4 == 0 && !deadline.passed()) master_->prune();
}

/// No vertex is in many columns of some weight, so this reads each row a bounded number of times.
void NetworkLp::price_neighbors(double tolerance, const Deadline& deadline) {
  const MasterSolution& solution = master_->solution();
  NeighborSets neighbors(ordered_->instance);
  const std::size_t before = solution.weights.size();
  for (std::size_t j = 0; j < before; ++j) {
    if (j % 256 == 0 && deadline.passed()) return;
    if (solution.weights[j] < tuning::pricing::kLeastWeightForNeighbors) continue;
    const Column& column = master_->columns()[j];
    const double least = std::max(0.0, column_slack(column, solution.prices)) +
                         tolerance * static_cast<double>(column.members.size());
    const auto is_violated = [&](Vertex v, bool leaves, Weight change) {
      return static_cast<double>(change) + (leaves ? 1 : -1) * solution.prices[v] > least;
    };
    for (Column& found : neighbors.of(column, is_violated)) master_->add(std::move(found));
  }
}

void NetworkLp::price_pivots(double tolerance, Ranks* ranks, Random& random,
                             const Deadline& deadline) {
  VertexSet due;
  for (Vertex v = 0; v < misses_.size(); ++v) {
    if ((rounds_ + v) % (1 << misses_[v]) != 0) continue;
    due.push_back(v);
    misses_[v] = std::min(misses_[v] + 1, tuning::pricing::kMostMisses);
  }
  const std::size_t step = std::clamp<std::size_t>(due.size() / 64, 16, 1024);
  std::size_t taken = 0;
  const auto next = [&](int /*worker*/) -> std::optional<PricingJob::Task> {
    if (taken == due.size() || deadline.passed()) return std::nullopt;
    const auto first = due.begin() + taken;
    taken = std::min(due.size(), taken + step);
    return VertexSet(first, due.begin() + taken);
  };

  const auto accept = [&](PricingJob::Result found) {
    for (Column& column : found) {
      const Vertex pivot = column.members.front();
      if (master_->add(std::move(column))) misses_[pivot] = 0;
    }
  };
  const PricingJob job{master_->solution().prices, tolerance, random()};
  Crew(ranks, due.size() / step).run(ordered_, job, next, accept, deadline);
}

std::vector<Fixed> prices_with_margin(const Instance& instance, const Ceilings& ceilings,
                                      const std::vector<double>& prices, double room) {
  const double margin =
      std::max(0.0, tuning::network::kRoomForMargins * room / instance.vertex_count());
  std::vector<Fixed> fixed;
  fixed.reserve(prices.size());
  for (Vertex v = 0; v < prices.size(); ++v) {
    const double ceiling =
        ceilings.empty() ? static_cast<double>(positive_degree(instance, v)) : ceilings[v];
    fixed.push_back(
        static_cast<Fixed>(std::ceil(std::min(prices[v] + margin, ceiling) * kFixedOne)));
  }
  return fixed;
}

}  // namespace clustercert
