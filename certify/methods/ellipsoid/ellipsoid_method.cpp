// The singletons give q ≤ d/2, and with Σq ≥ 0 that implies q ≥ d/2 − W. The search starts from
// this box.
//
// The separator works with ε/2. When it accepts a centre c, then c/(1 + ε/2) is feasible, and the
// search goes on for a q whose sum is 1 + ε times that one's. It ends when no such q is left.

#include "certify/methods/ellipsoid/ellipsoid_method.hpp"

#include <cmath>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/cluster/local_search.hpp"
#include "clustercert/errors.hpp"

namespace clustercert {

EllipsoidMethod::EllipsoidMethod(const Instance& instance, const Embedding& embedding,
                                 const mpq_class& epsilon, bool is_covering)
    : instance_(instance), embedding_(embedding), epsilon_(epsilon) {
  if (instance.vertex_count() > kMostVertices) {
    throw InputError("the ellipsoid method takes components of at most " +
                     std::to_string(kMostVertices) + " vertices, and is practical for far fewer");
  }
  constraints_.push_back(constraint_of(singleton_clustering(instance.vertex_count()), -1, 0));
  const Weight total_weight = positive_weight(instance);
  std::vector<mpq_class> low;
  std::vector<mpq_class> high;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    high.push_back(cost_of_set(instance, {v}));
    low.emplace_back(is_covering ? mpq_class(0) : mpq_class(high.back() - total_weight));
    if (is_covering) constraints_.push_back(constraint_of({v}, -1, 0));
  }
  ellipsoid_.emplace(low, high);
}

EllipsoidMethod::Constraint EllipsoidMethod::constraint_of(VertexSet members, int sign,
                                                           const mpq_class& limit) const {
  return {std::move(members), sign, limit, limit.get_d()};
}

const EllipsoidMethod::Constraint* EllipsoidMethod::most_violated(
    const std::vector<double>& point) const {
  const Constraint* worst = nullptr;
  double deepest = 0;
  for (const Constraint& constraint : constraints_) {
    double excess = -constraint.rounded_limit;
    for (const Vertex member : constraint.members) excess += constraint.sign * point[member];
    excess /= std::sqrt(constraint.members.size());
    if (excess <= deepest) continue;
    deepest = excess;
    worst = &constraint;
  }
  return worst;
}

bool EllipsoidMethod::run(const std::function<void(DualProof)>& on_proof, Random& random,
                          const Deadline& deadline) {
  const SeparationOptions options{epsilon_ / 2};
  while (!deadline.passed()) {
    const std::vector<double> center = ellipsoid_->center();
    const Constraint* cut = most_violated(center);
    if (cut == nullptr) {
      const std::vector<mpq_class> dual(center.begin(), center.end());
      Separation step = separate(instance_, embedding_, dual, options, random, deadline);
      if (step.violated) {
        const VertexSet& set = *step.violated;
        if (set.size() > 1) columns_.push_back({set, set_gain(instance_, set)});
        cut = &constraints_.emplace_back(constraint_of(set, 1, cost_of_set(instance_, set)));
      } else if (step.proof) {
        const mpq_class value = positive_weight(instance_) - sum_of(step.proof->prices);
        constraints_[0] = constraint_of(constraints_[0].members, -1, -(1 + epsilon_) * value);
        cut = constraints_.data();
        on_proof(std::move(*step.proof));
      } else {
        return !deadline.passed();
      }
    }
    if (!ellipsoid_->cut(cut->members, cut->sign, cut->limit)) return true;
  }
  return false;
}

}  // namespace clustercert
