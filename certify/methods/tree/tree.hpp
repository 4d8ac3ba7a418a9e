#pragma once

#include <algorithm>
#include <memory>
#include <optional>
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
  Tree(ComponentRun& run, PairTree& root, std::shared_ptr<Case> whole, std::int64_t root_steps);

  /// Does about so much work, as a Bid counts it. Returns whether more can help.
  bool advance(double work, const Deadline& deadline);

  double work() const { return work_; }

 private:
  /// A node that may be short of the target.
  struct Open {
    PairTree* node;
    std::shared_ptr<Case> own;
    Weight inherited;  ///< the best bound that is proved on the way to it
  };

  Weight cost() const { return run_.best.cost(); }
  Weight target() const { return std::min(target_, cost()); }
  void review(const Deadline& deadline);
  /// Ends the pass that aims at the cost. Lower targets save what can be saved.
  void aim_lower();
  /// From the end of the list, one for each thread.
  std::vector<Open> take_leaves(std::vector<Open>& open) const;
  /// Solves those side by side. Returns false if one can neither be proved nor branch.
  bool solve_leaves(std::vector<Open>& open, bool proves, const Deadline& deadline);
  void enter(PairTree& leaf, Case::Outcome outcome);

  ComponentRun& run_;
  Open root_;
  /// Of the pass, the next one last.
  std::vector<Open> open_;
  Weight target_ = Instance::kMaxTotalWeight;
  bool aims_at_cost_ = true;
  /// On the deadline's clock: when the pass that aims at the cost began, and when it is reviewed.
  std::optional<double> begun_;
  double review_ = 0;
  bool has_had_review_ = false;
  double work_ = 0;
  std::size_t proof_bytes_;
  std::int64_t steps_per_proof_;
  int proof_count_ = 0;
  /// The leaves that the review has met.
  int unproved_count_ = 0;
  Counts counts_;
};

}  // namespace clustercert
