#include "certify/methods/annealing/annealing_method.hpp"

#include <algorithm>

#include "certify/base/objective.hpp"
#include "certify/cluster/fusion.hpp"
#include "certify/cluster/local_search.hpp"

namespace clustercert {

AnnealingMethod::AnnealingMethod(ComponentRun& run, Random& random)
    : run_(run),
      random_(random),
      work_of_sweep_(TableAnnealer::work_of_sweep(run.best.clustering())),
      work_of_fusion_(tuning::annealing::kWorkPerPair *
                      static_cast<double>(run.best.instance().listed_pair_count())) {}

double AnnealingMethod::take_turn(const Deadline& deadline) {
  using namespace tuning::annealing;
  PhaseTimer timer(run_, Phase::kClustering);
  Incumbent& best = run_.best;
  const Instance& instance = best.instance();
  const Weight before = best.cost();
  if (!annealer_) annealer_.emplace(instance);
  const Clustering annealed = descend(
      instance, annealer_->run(best.clustering(), static_cast<int>(sweeps_), random_, deadline),
      random_, deadline);
  const bool agrees = clustering_cost(instance, annealed) == before;
  best.offer(annealed);
  if (!deadline.passed())
    best.offer(fused(instance, best.clustering(), annealed, random_, deadline));
  timer.end({{Counter::kRounds, static_cast<std::size_t>(sweeps_)}});
  work_of_sweep_ = TableAnnealer::work_of_sweep(best.clustering());
  sweeps_ = std::min(kMostSweeps, sweeps_ * tuning::packing::kWorkGrowth);
  promise_ =
      best.cost() < before ? 1 : promise_ * (agrees ? kPromiseOnAgreement : kPromiseOnFailure);
  return promise_;
}

}  // namespace clustercert
