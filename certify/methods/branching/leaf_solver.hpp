#pragma once

#include <functional>
#include <optional>
#include <string>

#include "certify/lp/column_generation.hpp"
#include "certify/methods/branching/subproblem.hpp"
#include "certify/parallel/ranks.hpp"

namespace clustercert {

/// Solves the LP of one leaf of the tree, and proves its dual if that reaches the target. All its
/// bounds are on the cost of the whole component.
class LeafSolver {
 public:
  struct Task {
    Weight proved;  ///< for this leaf, before
    Weight target;
    Weight cost;  ///< of the incumbent
    /// Is offered clusterings of the component, and returns the best cost so far.
    std::function<Weight(Clustering)> offer;
    Ranks* ranks;
    /// If not, it only finds out whether the leaf needs a branch.
    bool proves = true;
  };
  struct Proof {
    Weight bound;
    std::string text;
  };

  LeafSolver(const Subproblem& problem, Task task, Random& random);

  void run(const Deadline& deadline);

  /// After that. With neither, the leaf has reached its target already, or else the time or a
  /// limit of the proof is at fault, which branching does not cure.
  std::optional<Proof>& proof() { return proof_; }
  bool needs_branch() const { return needs_branch_; }

  /// By how much the LP's bound must rise to leave a proof some room.
  double shortfall() const;
  const ColumnGeneration& lp() const { return lp_; }
  Counts take_counts() { return counts_ += lp_.take_counts(); }

 private:
  /// Returns whether there are prices that are worth a proof.
  bool solve_master(const Deadline& deadline);
  /// Returns the violated sets that it has met, which pricing has missed.
  std::vector<VertexSet> prove_prices(const Deadline& deadline);

  Weight target() const { return std::min(task_.target, task_.cost); }
  /// The greatest sum of prices that proves the bound.
  mpq_class allowance(Weight bound) const;
  /// Whether the prices reach the bound, with the least room that makes a proof worth trying.
  bool reaches(Weight bound) const;

  const Subproblem& problem_;
  Task task_;
  Random& random_;
  Weight cost_of_singletons_;
  double accuracy_;
  Ceilings no_ceilings_;
  ColumnGeneration lp_;
  std::optional<Proof> proof_;
  bool needs_branch_ = false;
  Counts counts_;
};

}  // namespace clustercert
