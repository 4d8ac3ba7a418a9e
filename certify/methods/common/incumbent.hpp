#pragma once

#include <functional>
#include <string>

#include "certify/base/random.hpp"
#include "certify/methods/common/settings.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/proof/certificate.hpp"

namespace clustercert {

/// The best certificate so far of one component of the positive pairs. It is valid from the start,
/// and its parts are replaced only by better ones. It works in gains: see objective.hpp.
class Incumbent {
 public:
  /// Told each change of the figures, which start from singletons and no proof.
  using Listener = std::function<void(const Standing& change)>;

  Incumbent(const Instance& whole, Embedding embedding, const SolverSettings& options,
            Listener listener);

  const Instance& instance() const { return instance_; }
  const Embedding& embedding() const { return embedding_; }
  const SolverSettings& options() const { return options_; }
  const RoundingRule& rule() const;

  const Clustering& clustering() const { return best_.clustering; }
  const Primal& primal() const { return best_.primal; }
  Weight gain() const { return gain_; }
  Weight cost() const { return total_weight_ - gain_; }
  const mpq_class& primal_gain() const { return primal_gain_; }
  const mpq_class& price_total() const { return price_total_; }
  /// These two leave the parts aside.
  Weight lp_bound() const;
  Bounds bounds() const;
  const std::optional<Packing>& packing() const { return packing_; }
  const LowerBounds& bounds_by_parts() const { return bounds_by_parts_; }

  /// Says that branching will close any gap that the LP leaves.
  void expect_tree() { expects_tree_ = true; }
  /// The greatest sum of prices that meets the goal, if the primal is optimal.
  mpq_class allowance() const;
  bool has_solved_lp() const { return price_total_ <= allowance(); }
  bool has_met_goal_by_parts() const;
  /// By how much the gap of the options lets a bound stay under the cost.
  Weight tolerated_gap() const;
  bool is_within_gap(Weight bound) const {
    return options_.gap && cost() - bound <= tolerated_gap();
  }
  /// It also passes once the parts meet the goal, or a bound is within the gap.
  Deadline until_goal(const Deadline& deadline, Weight proved_bound);

  /// It splits the clusters that positive pairs do not hold together.
  void offer(Clustering clustering);
  void offer(DualProof proof);
  void offer(Packing packing);
  /// It rounds a better primal, so that the cost stays within the rule's ratio of its value.
  void offer(Primal primal, Random& random, const Deadline& deadline);

  /// For a proof or a tree that is yet to be offered.
  void announce_bound(Weight bound);
  void announce_bytes(std::size_t bytes);
  /// It announces a prover's progress, and then calls `pause`.
  ProofContext proof_context(std::function<void()> pause);

  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  /// Of the two proofs, it leaves out one that adds nothing to the other.
  BoundsCertificate take_certificate(Weight bound_by_pivots);

  std::string save() const;
  void restore(std::string saved);

 private:
  void note_goal(Weight bound) {
    goal_flag_.is_set = has_met_goal_by_parts() || is_within_gap(bound);
  }

  const SolverSettings& options_;
  bool has_seeds_;
  Embedding embedding_;
  Instance instance_;
  double share_of_vertices_;
  Listener listener_;
  Weight total_weight_;

  BoundsCertificate best_;
  Weight gain_ = 0;
  mpq_class primal_gain_;
  mpq_class price_total_;
  std::optional<Packing> packing_;
  LowerBounds bounds_by_parts_;
  StopFlag goal_flag_;
  bool expects_tree_ = false;
  Weight announced_bound_ = 0;
  std::size_t announced_bytes_ = 0;
};

}  // namespace clustercert
