#pragma once

#include <optional>

#include "certify/base/tuning.hpp"
#include "certify/methods/annealing/table_annealer.hpp"
#include "certify/methods/common/companion.hpp"
#include "certify/methods/common/component_run.hpp"

namespace clustercert {

/// Anneals for longer and longer, and fuses each result with the best so far. On a dense graph with
/// much noise, the LP says little about good clusters, and only a long search finds them.
class AnnealingMethod final : public Companion {
 public:
  explicit AnnealingMethod(ComponentRun& run, Random& random);

  double take_turn(const Deadline& deadline) override;
  double next_work() const override { return sweeps_ * work_of_sweep_ + work_of_fusion_; }
  bool is_over() const override { return run_.is_clustering_likely_optimal; }

 private:
  ComponentRun& run_;
  Random& random_;
  std::optional<TableAnnealer> annealer_;
  double sweeps_ = tuning::annealing::kFirstSweeps;
  double work_of_sweep_;
  double work_of_fusion_;
  double promise_ = 1;
};

}  // namespace clustercert
