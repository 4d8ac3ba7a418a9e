#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "certify/methods/common/incumbent.hpp"

namespace clustercert {

struct BranchingPair {
  Vertex first;
  Vertex second;  ///< the greater
};

/// The clusterings of a component that obey some decisions on pairs, as one engine sees them. All
/// its bounds are on the cost of the whole component.
class Case {
 public:
  struct Task {
    const Incumbent& best;
    Weight proved;  ///< for this case, before
    Weight aim;
    Weight cost;  ///< of the incumbent, or of `found`
    /// If not, it only finds out whether the case needs a branch.
    bool proves;
    /// Of the last proof's relaxations. The costlier the proofs, the more a smaller tree is worth.
    std::int64_t steps_per_proof;
    /// Empty until a clustering of the component beats the incumbent.
    Clustering found = {};

    Weight target() const { return std::min(aim, cost); }
    void offer(Clustering clustering);
  };
  struct Proof {
    Weight bound;
    std::string text;
  };
  /// With neither a proof nor a pair, the case has reached its target already, or else the time or
  /// a limit of the proof is at fault, which branching does not cure.
  struct Outcome {
    std::optional<Proof> proof;
    std::optional<BranchingPair> pair;
    /// As a Bid counts it.
    double work = 0;
    Counts counts;
  };

  virtual ~Case() = default;

  /// Proves the target if its LP reaches that, and otherwise chooses a pair to branch on. Other
  /// cases may be solved at the same time.
  virtual Outcome solve(Task& task, Random& random, const Deadline& deadline) = 0;
  /// It starts from the LP of the nearest case above it that has been solved.
  virtual std::unique_ptr<Case> child(BranchingPair pair, bool is_together) const = 0;
  /// The bound that it has without a proof.
  virtual Weight offset() const { return 0; }
};

}  // namespace clustercert
