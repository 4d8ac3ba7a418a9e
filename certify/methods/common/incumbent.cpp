#include "certify/methods/common/incumbent.hpp"

#include <cassert>

#include "certify/base/components.hpp"
#include "certify/base/exact.hpp"
#include "certify/base/wire.hpp"
#include "certify/cluster/connected.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/pivots/checking_work.hpp"
#include "certify/proof/packing_bounds.hpp"

namespace clustercert {

Incumbent::Incumbent(const Instance& whole, Embedding embedding, const SolverSettings& options)
    : options_(options),
      has_seeds_(!whole.seeds().empty()),
      embedding_(std::move(embedding)),
      instance_(induced_instance(whole, embedding_.vertices)),
      total_weight_(positive_weight(instance_)),
      price_total_(total_weight_) {
  best_.clustering = singleton_clustering(instance_.vertex_count());
  best_.primal = integral_primal(best_.clustering);
  best_.dual = trivial_proof(instance_, embedding_);
  if (options.start) offer(restricted(*options.start, embedding_.vertices));
  offer(Clustering(instance_.vertex_count(), 0));
}

// Many runs never round, and are spared the reading of a built-in rule.
const RoundingRule& Incumbent::rule() const {
  return options_.rule ? *options_.rule : default_rule(has_seeds_);
}

Weight Incumbent::lp_bound() const { return total_weight_ - floor_of(price_total_).get_si(); }

Bounds Incumbent::bounds() const {
  return {cost(), lp_bound(), total_weight_ - price_total_, total_weight_ - primal_gain_};
}

void Incumbent::offer(Packing packing) {
  const LowerBounds bounds = bounds_of(packing, instance_);
  offer(std::move(packing), bounds);
}

void Incumbent::offer(Packing packing, const LowerBounds& bounds) {
  if (std::tie(bounds.integer, bounds.lp) <=
      std::tie(bounds_by_parts_.integer, bounds_by_parts_.lp))
    return;
  bounds_by_parts_ = bounds;
  packing_ = std::move(packing);
  assert(bounds.integer <= cost());
  listener_();
}

BoundsCertificate Incumbent::take_certificate(Weight bound_by_pivots) {
  const mpq_class lp_by_pivots = total_weight_ - price_total_;
  if (!packing_ ||
      (bounds_by_parts_.integer <= bound_by_pivots && bounds_by_parts_.lp <= lp_by_pivots))
    return std::move(best_);
  if (lp_by_pivots > 0 && bounds_by_parts_.integer >= bound_by_pivots &&
      bounds_by_parts_.lp >= lp_by_pivots)
    best_.dual = trivial_proof(instance_, embedding_);
  best_.packings.push_back({embedding_.vertices.front(), std::move(*packing_)});
  return std::move(best_);
}

void Incumbent::offer(DualProof proof) {
  const mpq_class total = sum_of(proof.prices);
  if (total >= price_total_ || !is_cheap_to_check(instance_, embedding_, proof)) return;
  // A raise can take a price past its ceiling, and the proof is then of no use.
  for (Vertex v = 0; options_.is_covering && v < instance_.vertex_count(); ++v) {
    if (2 * proof.prices[v] > positive_degree(instance_, v)) return;
  }
  price_total_ = total;
  best_.dual = std::move(proof);
  assert(options_.is_covering || price_total_ >= primal_gain_);
  listener_();
}

void Incumbent::offer(Clustering clustering) {
  if (clustering_cost(instance_, clustering) >= cost() || !keeps_seeds_apart(instance_, clustering))
    return;
  clustering = connected_clusters(instance_, clustering);
  const Weight gain = total_weight_ - clustering_cost(instance_, clustering);
  assert(gain > gain_);
  gain_ = gain;
  best_.clustering = std::move(clustering);
  if (gain_ >= primal_gain_) {
    primal_gain_ = gain_;
    best_.primal = integral_primal(best_.clustering);
  }
  listener_();
}

bool Incumbent::keep(Primal primal) {
  const mpq_class gain = total_weight_ - primal_value(instance_, primal);
  if (gain <= primal_gain_) return false;
  primal_gain_ = gain;
  best_.primal = std::move(primal);
  return true;
}

void Incumbent::offer(Primal primal, Random& random, const Deadline& deadline) {
  if (!keep(std::move(primal))) return;
  const mpq_class value = total_weight_ - primal_gain_;
  // A large graph is spared the time, where the ratio holds already.
  constexpr Vertex kLarge = 5000;
  if (options_.is_covering || (instance_.vertex_count() > kLarge && cost() <= rule().alpha * value))
    return;
  offer(descend(instance_, round_derandomized(instance_, best_.primal, rule()), random, deadline));
}

std::string Incumbent::save() const { return encode(best_.clustering, best_.primal, best_.dual); }

void Incumbent::restore(std::string saved) {
  BoundsCertificate old;
  decode(std::move(saved), old.clustering, old.primal, old.dual);
  offer(std::move(old.clustering));
  offer(std::move(old.dual));
  keep(std::move(old.primal));
}

}  // namespace clustercert
