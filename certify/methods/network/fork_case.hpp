#pragma once

#include <memory>

#include "certify/methods/network/network_lp.hpp"
#include "certify/methods/network/twins.hpp"
#include "certify/methods/tree/case.hpp"
#include "certify/proof/pair_tree.hpp"

namespace clustercert {

/// A case of a network, which the certificate spells with forks. Its proof is a piece that holds
/// the whole component, so its tree must be small.
class ForkCase final : public Case {
 public:
  /// The whole component. `lp` is solved, and numbers the vertices in this order.
  ForkCase(const Instance& component, const VertexSet& order, std::shared_ptr<const NetworkLp> lp);

  /// Whether the incumbent's gap is so narrow that such a tree may close it.
  static bool suits(const Incumbent& best);
  /// The proof by a tree of these cases.
  static Packing packing(const Instance& component, PairTree tree);

  Outcome solve(Task& task, Random& random, const Deadline& deadline) override;
  std::unique_ptr<Case> child(BranchingPair pair, bool is_together) const override;

 private:
  const VertexSet& order_;
  Twins twins_;
  std::shared_ptr<const NetworkLp> lp_;
  int depth_ = 0;
};

}  // namespace clustercert
