#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "certify/methods/common/component_run.hpp"
#include "certify/methods/tree/case.hpp"
#include "certify/proof/pair_tree.hpp"

namespace clustercert {

/// Raises a component's bound above that of its LP, by branching on pairs. A pass has a target.
/// Each open leaf is proved to reach it, or branches. The nodes are kept from pass to pass, and are
/// a valid certificate at all times.
class Tree {
 public:
  /// It grows `root`, which stands for `whole` and was proved by relaxations of `root_steps` steps.
  Tree(ComponentRun& run, PairTree& root, std::unique_ptr<Case> whole, std::int64_t root_steps);

  /// Does about so much work, as a Bid counts it. Returns whether more can help.
  bool advance(double work, const Deadline& deadline);

  double work() const { return work_; }

 private:
  struct Step {
    PairTree* node;
    std::unique_ptr<Case> own;
  };

  Weight cost() const { return run_.best.cost(); }
  Weight target() const { return std::min(target_, cost()); }
  bool is_paused(const Deadline& deadline) const;
  bool run_passes(const Deadline& deadline);
  void aim_at_cost(const Deadline& deadline);
  bool reach_target(std::size_t depth, const Deadline& deadline);
  void prove_or_branch(const Step& leaf, const Deadline& deadline);
  bool can_finish_pass(const Deadline& deadline);
  static bool prune(PairTree& node);
  void set_proof(PairTree& node, Weight proved, std::string proof);

  ComponentRun& run_;
  PairTree& root_;
  /// From the root to the last node. A turn that pauses goes on with these cases and their LPs.
  std::vector<Step> path_;
  Weight least_step_;
  Weight target_ = Instance::kMaxTotalWeight;
  bool aims_at_cost_ = true;
  /// On the deadline's clock: when the pass that aims at the cost began, and when it is reviewed.
  std::optional<double> begun_;
  double review_ = 0;
  bool has_had_review_ = false;
  double work_ = 0;
  double end_of_turn_ = 0;
  std::size_t proof_bytes_;
  std::int64_t steps_per_proof_;
  int proof_count_ = 0;
  /// During a survey, which branches and proves nothing: how many more leaves it may meet.
  std::optional<double> leaves_to_spare_;
  Counts counts_;
};

}  // namespace clustercert
