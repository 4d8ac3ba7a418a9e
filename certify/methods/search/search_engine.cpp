#include "certify/methods/search/search_engine.hpp"

namespace clustercert {

void find_first_clustering(ComponentRun& run, const Deadline& deadline) {
  Incumbent& best = run.best;
  if (best.options().is_start_polished) return;
  PhaseTimer timer(run, Phase::kClustering);
  best.offer(first_clustering(best.instance(), best.embedding().negative_pairs_dominate,
                              run.random(), deadline));
  timer.end();
}

SearchEngine::SearchEngine(ComponentRun& run)
    : Engine(run),
      graph_(best_.instance()),
      search_(graph_, best_.embedding().negative_pairs_dominate, best_.clustering(),
              best_.options().is_start_polished, run.rounder) {}

void SearchEngine::take_turn(const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kClustering);
  const std::size_t effort = search_.effort();
  const auto gap = static_cast<double>(best_.cost() - best_.lower_bound());
  best_.offer(search_.take_turn(best_.clustering(), gap, random_, deadline));
  timer.end({{Counter::kRounds, effort}});
}

}  // namespace clustercert
