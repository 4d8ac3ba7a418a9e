#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/base/statistics.hpp"
#include "certify/methods/branching/subproblem.hpp"
#include "certify/parallel/ranks.hpp"
#include "certify/proof/pair_tree.hpp"

namespace clustercert {

/// Raises a component's bound above that of its LP, by branching on pairs. A pass has a target. It
/// solves each open leaf's LP, proves the dual if that reaches the target, and branches if not. The
/// tree is kept from pass to pass, and is a valid certificate at all times.
class BranchAndPrice {
 public:
  /// Is offered clusterings of the component, and returns the best cost so far. The tree can be
  /// saved during the call.
  using Offer = std::function<Weight(Clustering)>;

  /// It grows the tree, whose root was proved by relaxations of `root_steps` steps.
  BranchAndPrice(const Instance& component, PairTree& tree, std::vector<VertexSet> hints,
                 std::int64_t root_steps, Offer offer, Ranks* ranks);

  /// Does about so much work, as a Bid counts it. `cost` is that of the incumbent. Returns whether
  /// more can help.
  bool advance(Weight cost, double work, Random& random, const Deadline& deadline);

  double work() const { return work_; }
  std::size_t proof_bytes() const { return proof_bytes_; }
  /// Of the work since the last call.
  Counts take_counts() { return std::exchange(counts_, {}); }

 private:
  Weight target() const { return std::min(target_, cost_); }
  bool is_paused(const Deadline& deadline) const;
  void aim_at_cost(Random& random, const Deadline& deadline);
  bool reach_target(PairTree& node, Subproblem problem, Random& random, const Deadline& deadline);
  void prove_or_branch(PairTree& node, const Subproblem& problem, Random& random,
                       const Deadline& deadline);
  bool can_finish_pass(Random& random, const Deadline& deadline);
  static bool prune(PairTree& node);
  void set_proof(PairTree& node, Weight proved, std::string proof);

  Subproblem whole_;
  PairTree& root_;
  Offer offer_;
  Ranks* ranks_;
  Weight cost_ = 0;
  Weight target_ = Instance::kMaxTotalWeight;
  bool aims_at_cost_ = true;
  /// On the deadline's clock: when the pass that aims at the cost began, and when it is reviewed.
  std::optional<double> begun_;
  double review_ = 0;
  bool has_had_review_ = false;
  double work_ = 0;
  double end_of_turn_ = 0;
  std::size_t proof_bytes_;
  /// Of the last proof's relaxations. The costlier the proofs, the more a smaller tree is worth.
  std::int64_t steps_per_proof_;
  int proof_count_ = 0;
  /// During a survey, which branches and proves nothing: how many more leaves it may meet.
  std::optional<double> leaves_to_spare_;
  Counts counts_;
};

}  // namespace clustercert
