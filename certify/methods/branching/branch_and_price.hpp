#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/base/statistics.hpp"
#include "certify/methods/branching/subproblem.hpp"
#include "certify/parallel/ranks.hpp"

namespace clustercert {

/// Raises a component's bound above that of its LP, by branching on pairs. A pass has a target. It
/// solves each open leaf's LP, proves the dual if that reaches the target, and branches if not. The
/// tree is kept from pass to pass, and is a valid certificate at all times.
class BranchAndPrice {
 public:
  /// Is offered clusterings of the component, and returns the best cost so far. The tree can be
  /// saved during the call.
  using Offer = std::function<Weight(Clustering)>;

  /// `root_bound` is proved already, by relaxations of `root_steps` steps. `cost` is that of the
  /// incumbent.
  BranchAndPrice(const Instance& component, std::vector<VertexSet> hints, Weight root_bound,
                 std::int64_t root_steps, Weight cost, Offer offer, Ranks* ranks);

  /// Returns false if more time could help; it can then be run again.
  bool run(const std::function<void(Weight bound)>& on_bound, Random& random,
           const Deadline& deadline);

  Weight bound() const { return bound_of(root_); }
  /// The lines after `tree`, with no more of the tree than its bound needs. Ends its use.
  std::vector<std::string> take_text();

  std::size_t proof_bytes() const { return proof_bytes_; }
  /// Of the work since the last call.
  Counts take_counts() { return std::exchange(counts_, {}); }

  std::string save() const;
  void restore(std::string saved);

 private:
  struct Node {
    Weight proved = 0;
    std::string proof;
    BranchingPair pair{};
    std::vector<Node> children;  ///< none, or together and apart

    template <class Archive>
    void serialize(Archive& archive) {
      archive(proved, proof, pair.first, pair.second, children);
    }
  };

  static Weight bound_of(const Node& node);
  static void move_text(Node& node, Weight bound, std::vector<std::string>& text);
  Weight target() const { return std::min(target_, cost_); }
  bool reach_target(Node& node, Subproblem problem, Random& random, const Deadline& deadline);
  void prove_or_branch(Node& node, Subproblem& problem, Random& random, const Deadline& deadline);
  bool can_finish_pass(double seconds_per_leaf, Random& random, const Deadline& deadline);
  static bool prune(Node& node);
  void set_proof(Node& node, Weight proved, std::string proof);

  Subproblem whole_;
  Offer offer_;
  Ranks* ranks_;
  Weight cost_;
  Weight target_ = 0;
  Node root_;
  std::size_t proof_bytes_ = 0;
  /// Of the last proof's relaxations. The costlier the proofs, the more a smaller tree is worth.
  std::int64_t steps_per_proof_;
  int proof_count_ = 0;
  /// During a survey, which branches and proves nothing: how many more leaves it may meet.
  std::optional<double> leaves_to_spare_;
  Counts counts_;
};

}  // namespace clustercert
