#pragma once

#include <algorithm>
#include <functional>
#include <string>

#include "certify/base/random.hpp"
#include "certify/methods/common/knowledge.hpp"
#include "certify/methods/common/settings.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/proof/certificate.hpp"

namespace clustercert {

/// The best certificate so far of one component of the positive pairs. It is valid from the start,
/// and its parts are replaced only by better ones. It works in gains: see objective.hpp.
class Incumbent {
 public:
  Incumbent(const Instance& whole, Embedding embedding, const SolverSettings& options);

  /// It is called after each improvement of the cost or of a bound.
  void set_listener(std::function<void()> listener) { listener_ = std::move(listener); }

  const Instance& instance() const { return instance_; }
  const Embedding& embedding() const { return embedding_; }
  const SolverSettings& options() const { return options_; }
  const RoundingRule& rule() const;

  const Clustering& clustering() const { return clustering_; }
  Primal primal() const { return primal_.empty() ? integral_primal(clustering_) : primal_; }
  Weight total_weight() const { return total_weight_; }
  Weight gain() const { return gain_; }
  Weight cost() const { return total_weight_ - gain_; }
  const mpq_class& primal_gain() const { return primal_gain_; }
  const mpq_class& price_total() const { return price_total_; }
  /// By the dual vector alone.
  Weight lp_bound() const { return lp_bound_; }
  /// By the best of the dual vector, its tree and the parts.
  Weight lower_bound() const {
    return std::max({lp_bound_, tree_bound_, bounds_by_parts_.integer});
  }
  mpq_class lp_lower() const;
  Bounds bounds() const;
  const std::optional<Packing>& packing() const { return packing_; }
  const LowerBounds& bounds_by_parts() const { return bounds_by_parts_; }

  /// It splits the clusters that positive pairs do not hold together.
  void offer(Clustering clustering);
  void offer(DualProof proof);
  void offer(Packing packing);
  /// For a packing whose bounds are known.
  void offer(Packing packing, const LowerBounds& bounds);
  /// It rounds a better primal, so that the cost stays within the rule's ratio of its value.
  void offer(Primal primal, Random& random, const Deadline& deadline);
  /// Takes the primal if it is better, and does not round it. Returns whether it was.
  bool keep(Primal primal);
  /// For one whose gain is known.
  bool keep(Primal primal, const mpq_class& gain);

  /// Its root rests on the dual vector. Whoever grows it calls note_tree().
  PairTree& tree() { return tree_; }
  void note_tree();
  Weight tree_bound() const { return tree_bound_; }

  /// Whether the dual vector or its tree adds anything to the parts.
  bool needs_pivots() const;
  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  /// Of the two proofs, it leaves out one that adds nothing to the other.
  BoundsCertificate take_certificate();

  /// Without leads.
  Knowledge knowledge() const;
  /// Returns the leads.
  Leads learn(Knowledge known);

 private:
  const SolverSettings& options_;
  bool has_seeds_;
  Embedding embedding_;
  Instance instance_;
  std::function<void()> listener_ = [] {};
  Weight total_weight_;

  Clustering clustering_;
  /// Empty while the clustering is as good, and while no price is under its ceiling.
  Primal primal_;
  DualProof dual_;
  Weight gain_ = 0;
  mpq_class primal_gain_;
  mpq_class price_total_;
  Weight lp_bound_ = 0;
  PairTree tree_;
  Weight tree_bound_ = 0;
  std::optional<Packing> packing_;
  LowerBounds bounds_by_parts_;
};

}  // namespace clustercert
