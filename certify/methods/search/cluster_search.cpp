#include "certify/methods/search/cluster_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/contraction.hpp"
#include "certify/cluster/ensemble.hpp"
#include "certify/cluster/fusion.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"
#include "core/io/limits.hpp"

namespace clustercert {
namespace {

/// Where all weights are alike, ties mislead a greedy choice. On a dense graph it is slow.
bool starts_by_contraction(const GroupGraph& graph, bool is_local) {
  return !is_local && !graph.has_masses() &&
         graph.listed_pair_count() <= tuning::search::kMostPairsToContract * graph.vertex_count();
}

}  // namespace

Clustering first_clustering(const GroupGraph& graph, bool is_local, Random& random,
                            const Deadline& deadline) {
  if (starts_by_contraction(graph, is_local))
    return polished(graph, contract_greedily(graph, deadline), random, deadline);
  Clustering found = singleton_clustering(graph.vertex_count());
  const Weight total = graph.positive_pairs().weight;
  Weight cost = total;
  // Each time, the clusters can join in twos and threes.
  for (int round = 0; round < tuning::search::kFirstRounds && !deadline.passed(); ++round) {
    found = descend_by_levels(graph, std::move(found), random, deadline);
    const Weight before = std::exchange(cost, total - graph.gain(found));
    if (before - cost <= before / 64) break;
  }
  return found;
}

ClusterSearch::ClusterSearch(const GroupGraph& graph, bool is_local, const Clustering& start,
                             bool is_start_polished, ComponentRun::Rounder& rounder)
    : graph_(graph),
      is_local_(is_local),
      rounder_(rounder),
      work_of_table_sweep_(TableAnnealer::work_of_sweep(start)) {
  using namespace tuning::search;
  const double density =
      2 * static_cast<double>(graph.listed_pair_count()) / std::pow(graph.vertex_count(), 2);
  const bool has_tried_contraction = starts_by_contraction(graph, is_local);
  records_[kContract] = {is_local || has_tried_contraction ? kUnlikely : 1, 1};
  records_[kRound] = {1, 1};
  records_[kWarm] = {is_local ? 1 : kUnlikely, kFirstWarmSweeps};
  records_[kMelt] = {kLikely * std::min(1.0, tuning::bids::kSparseness * density),
                     kFirstMeltSweeps};
  records_[kBreed] = {kUnlikely, tuning::ensemble::kFirstSize};
  records_[kDescend] = {0, 1};
  // With masses the clusters are large, and a greedy join takes no heed of what they come to repel.
  if (graph.has_masses()) {
    records_[kDescend].promise = records_[kBreed].promise = 1;
    records_[kWarm].promise = kLeastPromise;
    records_[kContract].promise = 0;
  }
  if (!is_start_polished) return;
  for (Record& record : records_) record.promise *= kUnlikely;
}

Bid ClusterSearch::bid_of(Move move) const {
  using namespace tuning::search;
  if ((move == kRound && !rounder_) || (move == kMelt && graph_.vertex_count() > limits::kUniverse))
    return {};
  const double size =
      static_cast<double>(graph_.listed_pair_count()) + kPairsPerVertex * graph_.vertex_count();
  if (move == kDescend) return {records_[move].promise, kWorkOfContraction * size};
  // Where most moves tie, the members of an ensemble agree on little, and so it contracts little.
  const double member = is_local_ ? kWorkOfLocalMember : kWorkOfMember;
  const double work = move == kMelt    ? work_of_table_sweep_
                      : move == kWarm  ? kWorkOfSweep * size
                      : move == kBreed ? member * std::sqrt(records_[move].effort) * size
                                       : kWorkOfContraction * size;
  return {records_[move].promise, records_[move].effort * work + kWorkOfFusion * size};
}

ClusterSearch::Move ClusterSearch::best_move() const {
  return std::max({kDescend, kContract, kRound, kWarm, kMelt, kBreed},
                  [this](Move a, Move b) { return bid_of(a).rate() < bid_of(b).rate(); });
}

Clustering ClusterSearch::rival_by(Move move, const Clustering& best, Random& random,
                                   const Deadline& deadline) {
  using namespace tuning::search;
  const double effort = records_[move].effort;
  const auto sweeps = static_cast<int>(std::min(effort, kMostSweeps));
  if (move == kDescend) return descend_by_levels(graph_, best, random, deadline);
  if (move == kContract) return contract_greedily(graph_, deadline);
  if (move == kRound) return std::exchange(rounder_, {})(deadline);
  if (move == kWarm) {
    return anneal(graph_, best, sweeps, random, deadline,
                  effort == kFirstWarmSweeps ? 1 : tuning::clustering::kMildHeat);
  }
  if (move == kMelt) {
    if (!annealer_) annealer_.emplace(graph_);
    return annealer_->run(best, sweeps, random, deadline);
  }
  const auto size = static_cast<std::size_t>(std::min<double>(effort, tuning::ensemble::kLastSize));
  return best_of_ensemble(graph_, size, random, deadline);
}

Clustering ClusterSearch::take_turn(const Clustering& best, double gap, Random& random,
                                    const Deadline& deadline) {
  using namespace tuning::search;
  const Move move = best_move();
  const Weight before = graph_.gain(best);
  Clustering rival = rival_by(move, best, random, deadline);
  const auto is_as_good = [&] { return graph_.gain(rival) == before; };
  const auto goes_on = [&] { return move != kDescend && !deadline.passed(); };
  if (goes_on() && !(is_settled_ && is_as_good()))
    rival = polished(graph_, std::move(rival), random, deadline, is_settled_ ? best : Clustering());
  const bool agrees = is_as_good();
  is_settled_ = is_settled_ || move != kDescend;
  if (goes_on() && renumbered(rival) != renumbered(best))
    rival = fused(graph_, best, rival, random, deadline);

  const auto gain = static_cast<double>(graph_.gain(rival) - before);
  work_of_table_sweep_ = TableAnnealer::work_of_sweep(gain > 0 ? rival : best);
  Record& record = records_[move];
  if (move != kRound && move != kDescend) record.effort *= tuning::bids::kGrowth;
  const double promise = record.promise;
  record.promise = gain > 0 ? std::clamp(kPromisePerShare * gain / std::max(1.0, gap),
                                         kLeastAfterGain, move == kRound ? 1 : kLikely)
                            : std::max(kLeastPromise, promise * (agrees          ? kAfterAgreement
                                                                 : move == kMelt ? kAfterFailedMelt
                                                                                 : kAfterFailure));
  if (move == kBreed && graph_.has_masses() && !agrees)
    record.promise = std::max(record.promise, promise * kAfterOtherSurvivor);
  if (move == kContract || (move == kDescend && gain <= 0)) record.promise = 0;
  return rival;
}

}  // namespace clustercert
