#include "certify/methods/search/search_engine.hpp"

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
#include "core/model/clusters.hpp"

namespace clustercert {

namespace {

/// Where all weights are alike, ties mislead a greedy choice. On a dense graph it is slow.
bool starts_by_contraction(const Incumbent& best) {
  const Instance& instance = best.instance();
  return !best.embedding().negative_pairs_dominate &&
         instance.listed_pair_count() <=
             tuning::search::kMostPairsToContract * instance.vertex_count();
}

Clustering in_rounds_of_moves(const Instance& instance, Random& random, const Deadline& deadline) {
  Clustering found = singleton_clustering(instance.vertex_count());
  Weight cost = positive_weight(instance);
  // Each time, the clusters can join in twos and threes.
  for (int round = 0; round < tuning::search::kFirstRounds && !deadline.passed(); ++round) {
    found = descend_by_levels(instance, std::move(found), random, deadline);
    const Weight before = std::exchange(cost, clustering_cost(instance, found));
    if (before - cost <= before / 64) break;
  }
  return found;
}

}  // namespace

void find_first_clustering(ComponentRun& run, const Deadline& deadline) {
  Incumbent& best = run.best;
  if (best.options().is_start_polished) return;
  const Instance& instance = best.instance();
  PhaseTimer timer(run, Phase::kClustering);
  best.offer(starts_by_contraction(best)
                 ? polished(instance, contract_greedily(instance, deadline), run.random(), deadline)
                 : in_rounds_of_moves(instance, run.random(), deadline));
  timer.end();
}

SearchEngine::SearchEngine(ComponentRun& run)
    : Engine(run), work_of_table_sweep_(TableAnnealer::work_of_sweep(best_.clustering())) {
  using namespace tuning::search;
  const bool is_local = best_.embedding().negative_pairs_dominate;
  records_[kContract] = {is_local || starts_by_contraction(best_) ? kUnlikely : 1, 1};
  records_[kRound] = {1, 1};
  records_[kWarm] = {is_local ? 1 : kUnlikely, kFirstWarmSweeps};
  records_[kMelt] = {
      kLikely * std::min(1.0, 2 * tuning::bids::kSparseness * pairs() / vertices() / vertices()),
      kFirstMeltSweeps};
  records_[kBreed] = {kUnlikely, tuning::ensemble::kFirstSize};
  if (!best_.options().is_start_polished) return;
  for (Record& record : records_) record.promise *= kUnlikely;
}

Bid SearchEngine::bid_of(Move move) const {
  using namespace tuning::search;
  if (run_.is_lp_tight() || (move == kRound && !run_.rounder) ||
      (move == kMelt && vertices() > limits::kUniverse))
    return {};
  const double size = pairs() + kPairsPerVertex * vertices();
  // Where most moves tie, the members of an ensemble agree on little, and so it contracts little.
  const double member =
      best_.embedding().negative_pairs_dominate ? kWorkOfLocalMember : kWorkOfMember;
  const double work = move == kMelt    ? work_of_table_sweep_
                      : move == kWarm  ? kWorkOfSweep * size
                      : move == kBreed ? member * std::sqrt(records_[move].effort) * size
                                       : kWorkOfContraction * size;
  return {records_[move].promise, records_[move].effort * work + kWorkOfFusion * size};
}

SearchEngine::Move SearchEngine::best_move() const {
  return std::max({kContract, kRound, kWarm, kMelt, kBreed},
                  [this](Move a, Move b) { return bid_of(a).rate() < bid_of(b).rate(); });
}

Clustering SearchEngine::rival_by(Move move, const Deadline& deadline) {
  using namespace tuning::search;
  const Instance& instance = best_.instance();
  const double effort = records_[move].effort;
  const auto sweeps = static_cast<int>(std::min(effort, kMostSweeps));
  if (move == kContract) return contract_greedily(instance, deadline);
  if (move == kRound) return std::exchange(run_.rounder, {})(deadline);
  if (move == kWarm) {
    return anneal(instance, best_.clustering(), sweeps, random_, deadline,
                  effort == kFirstWarmSweeps ? 1 : tuning::clustering::kMildHeat);
  }
  if (move == kMelt) {
    if (!annealer_) annealer_.emplace(instance);
    return annealer_->run(best_.clustering(), sweeps, random_, deadline);
  }
  const Clustering alone = singleton_clustering(instance.vertex_count());
  const auto size = std::min(static_cast<std::size_t>(effort), tuning::ensemble::kLastSize);
  return best_of_ensemble({instance, {}, alone, clusters_of(alone)}, size, random_, deadline);
}

void SearchEngine::take_turn(const Deadline& deadline) {
  using namespace tuning::search;
  const Instance& instance = best_.instance();
  const Move move = best_move();
  const Weight before = best_.cost();
  PhaseTimer timer(run_, Phase::kClustering);
  Clustering rival = rival_by(move, deadline);
  const auto has_best_cost = [&] { return clustering_cost(instance, rival) == before; };
  if (!deadline.passed() && !(is_settled_ && has_best_cost())) {
    rival = polished(instance, std::move(rival), random_, deadline,
                     is_settled_ ? best_.clustering() : Clustering());
  }
  const bool agrees = has_best_cost();
  is_settled_ = true;
  if (!deadline.passed() && renumbered(rival) != renumbered(best_.clustering()))
    rival = fused(instance, best_.clustering(), rival, random_, deadline);
  best_.offer(std::move(rival));
  Record& record = records_[move];
  timer.end({{Counter::kRounds, static_cast<std::size_t>(record.effort)}});

  work_of_table_sweep_ = TableAnnealer::work_of_sweep(best_.clustering());
  if (move != kRound) record.effort *= tuning::bids::kGrowth;
  const double after_failure = move == kMelt ? kAfterFailedMelt : kAfterFailure;
  const auto gain = static_cast<double>(before - best_.cost());
  const double share =
      gain / static_cast<double>(std::max<Weight>(1, before - best_.lower_bound()));
  record.promise =
      gain > 0
          ? std::clamp(kPromisePerShare * share, kLeastAfterGain, move == kRound ? 1 : kLikely)
          : std::max(kLeastPromise, record.promise * (agrees ? kAfterAgreement : after_failure));
  if (move == kContract) record.promise = 0;
}

}  // namespace clustercert
