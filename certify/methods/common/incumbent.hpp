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
  Incumbent(const Instance& whole, Embedding embedding, const SolverSettings& options);

  /// It is called after each improvement of the cost or of a bound.
  void set_listener(std::function<void()> listener) { listener_ = std::move(listener); }

  const Instance& instance() const { return instance_; }
  const Embedding& embedding() const { return embedding_; }
  const SolverSettings& options() const { return options_; }
  const RoundingRule& rule() const;

  const Clustering& clustering() const { return best_.clustering; }
  const Primal& primal() const { return best_.primal; }
  Weight total_weight() const { return total_weight_; }
  Weight gain() const { return gain_; }
  Weight cost() const { return total_weight_ - gain_; }
  const mpq_class& primal_gain() const { return primal_gain_; }
  const mpq_class& price_total() const { return price_total_; }
  /// These two leave the parts aside.
  Weight lp_bound() const;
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

  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  /// Of the two proofs, it leaves out one that adds nothing to the other.
  BoundsCertificate take_certificate(Weight bound_by_pivots);

  std::string save() const;
  void restore(std::string saved);

 private:
  const SolverSettings& options_;
  bool has_seeds_;
  Embedding embedding_;
  Instance instance_;
  std::function<void()> listener_ = [] {};
  Weight total_weight_;

  BoundsCertificate best_;
  Weight gain_ = 0;
  mpq_class primal_gain_;
  mpq_class price_total_;
  std::optional<Packing> packing_;
  LowerBounds bounds_by_parts_;
};

}  // namespace clustercert
