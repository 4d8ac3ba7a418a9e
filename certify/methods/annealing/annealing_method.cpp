#include "certify/methods/annealing/annealing_method.hpp"

#include <algorithm>

#include "certify/base/objective.hpp"
#include "certify/cluster/fusion.hpp"
#include "certify/cluster/local_search.hpp"

namespace clustercert {

double AnnealingMethod::next_work() const {
  const Instance& instance = run_.best.instance();
  return tuning::annealing::kWorkPerPair * sweeps_ *
         static_cast<double>(instance.listed_pair_count() + 4 * instance.vertex_count());
}

double AnnealingMethod::take_turn(const Deadline& deadline) {
  using namespace tuning::annealing;
  PhaseTimer timer(run_, Phase::kClustering);
  Incumbent& best = run_.best;
  const Instance& instance = best.instance();
  const Weight before = best.cost();
  // From singletons, or it would return the best clustering itself, and leave nothing to fuse.
  const Clustering annealed =
      anneal(instance, singleton_clustering(instance.vertex_count()), static_cast<int>(sweeps_),
             random_, deadline, tuning::clustering::kMildHeat);
  const bool agrees = clustering_cost(instance, annealed) == before;
  best.offer(annealed);
  if (!deadline.passed())
    best.offer(fused(instance, best.clustering(), annealed, random_, deadline));
  timer.end({{Counter::kRounds, static_cast<std::size_t>(sweeps_)}});
  sweeps_ = std::min(kMostSweeps, sweeps_ * tuning::packing::kWorkGrowth);
  promise_ =
      best.cost() < before ? 1 : promise_ * (agrees ? kPromiseOnAgreement : kPromiseOnFailure);
  return promise_;
}

}  // namespace clustercert
