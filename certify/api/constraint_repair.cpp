#include "certify/api/constraint_repair.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "certify/api/arguments.hpp"
#include "certify/base/objective.hpp"
#include "clustercert/errors.hpp"
#include "core/formats/contradictions.hpp"
#include "core/io/text.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

class ConstraintIndex {
 public:
  explicit ConstraintIndex(const Instance& instance) {
    for (const Pair& pair : instance.constraints())
      pairs_at_.insert({{pair.first, pair}, {pair.second, {pair.second, pair.first, pair.weight}}});
  }

  /// Each starts at a member. The members are in increasing order.
  std::vector<Pair> broken_by(const VertexSet& members) const {
    std::vector<Pair> broken;
    for (const Vertex member : members) {
      for (auto [next, end] = pairs_at_.equal_range(member); next != end; ++next) {
        const Pair& pair = next->second;
        if (std::ranges::binary_search(members, pair.second) != (pair.weight > 0))
          broken.push_back(pair);
      }
    }
    return broken;
  }

 private:
  std::multimap<Vertex, Pair> pairs_at_;
};

/// Of a pair that must be apart, only one end need leave: the one that is cheaper to isolate.
class Isolation {
 public:
  explicit Isolation(const Instance& instance)
      : group_of_(linked_clustering(instance.vertex_count(), instance.constraints())),
        costs_(instance.vertex_count()) {
    for (const VertexSet& group : clusters_of(group_of_)) {
      if (group.size() > 1) members_.emplace(group_of_[group[0]], group);
    }
    for (const Pair& pair : instance.constraints()) {
      for (const Vertex end : {pair.first, pair.second}) {
        if (pair.weight < 0 && costs_[group_of(end)] == 0)
          costs_[group_of(end)] = 1 + cost_of_leaving(instance, members_of(group_of(end)));
      }
    }
  }

  /// A group has the name of one of its members.
  Vertex group_of(Vertex vertex) const { return group_of_[vertex]; }

  VertexSet members_of(Vertex group) const {
    const auto found = members_.find(group);
    return found == members_.end() ? VertexSet{group} : found->second;
  }

  Vertex group_to_mend(const Pair& broken) const {
    const auto [low, high] = std::minmax({group_of(broken.first), group_of(broken.second)});
    return costs_[high] < costs_[low] ? high : low;
  }

 private:
  static Weight cost_of_leaving(const Instance& instance, const VertexSet& group) {
    Weight cost = mpz_class(cost_of_set(instance, group)).get_si();
    // A set pays only half of the positive weight that leaves it.
    for (const Vertex member : group) {
      for (const auto [other, weight] : instance.neighbors(member))
        cost += weight > 0 && !std::ranges::binary_search(group, other) ? (weight + 1) / 2 : 0;
    }
    return cost;
  }

  Clustering group_of_;
  std::map<Vertex, VertexSet> members_;
  std::vector<Weight> costs_;
};

}  // namespace

Clustering obeying_constraints(const Instance& instance, Clustering clustering) {
  if (instance.constraints().empty()) return clustering;
  const Isolation isolation(instance);
  for (const Pair& pair : instance.constraints()) {
    if ((clustering[pair.first] == clustering[pair.second]) == (pair.weight > 0)) continue;
    const Vertex group = isolation.group_to_mend(pair);
    for (const Vertex member : isolation.members_of(group)) clustering[member] = -1 - group;
  }
  return renumbered(std::move(clustering));
}

Primal obeying_constraints(const Instance& instance, Primal primal) {
  if (instance.constraints().empty()) return primal;
  const ConstraintIndex index(instance);
  const Isolation isolation(instance);
  // Every set that is left holds all of a group or none, so its members lack the same weight.
  std::map<Vertex, mpq_class> lost_weight;
  for (WeightedSet& set : primal) {
    std::set<Vertex> leaving;
    for (const Pair& pair : index.broken_by(set.members))
      leaving.insert(isolation.group_to_mend(pair));
    std::erase_if(set.members, [&](Vertex v) { return leaving.contains(isolation.group_of(v)); });
    for (const Vertex group : leaving) lost_weight[group] = 1;
  }
  std::erase_if(primal, [](const WeightedSet& set) { return set.members.empty(); });
  for (const WeightedSet& set : primal) {
    for (const Vertex member : set.members) {
      if (const auto lost = lost_weight.find(member); lost != lost_weight.end())
        lost->second -= set.weight;
    }
  }
  for (const auto& [group, weight] : lost_weight) {
    if (weight > 0) primal.push_back({weight, isolation.members_of(group)});
  }
  return primal;
}

void obey_constraints(const Instance& instance, SolverResult& result) {
  if (instance.constraints().empty()) return;
  BoundsCertificate& certificate = result.certificate;
  const Bounds before = result.bounds;
  certificate.clustering = obeying_constraints(instance, std::move(certificate.clustering));
  certificate.primal = obeying_constraints(instance, std::move(certificate.primal));
  result.bounds.cost = clustering_cost(instance, certificate.clustering);
  result.bounds.lp_upper = primal_value(instance, certificate.primal);
  if (result.bounds.lp_upper > result.bounds.cost) {
    certificate.primal = integral_primal(certificate.clustering);
    result.bounds.lp_upper = result.bounds.cost;
  }
  // Only where the limit on the total weight has left the penalties too small.
  if (result.reached_goal &&
      (result.bounds.cost > before.cost || result.bounds.lp_upper > before.lp_upper)) {
    result.reached_goal = false;
    result.is_stalled = true;
  }
}

void require_constraints_obeyed(const LabelledInstance& graph, const Primal& primal) {
  const ConstraintIndex index(graph.instance);
  for (const WeightedSet& set : primal) {
    const std::vector<Pair> broken = index.broken_by(set.members);
    if (broken.empty()) continue;
    throw InputError("a set of the primal holds " + excerpt(graph.labels[broken[0].first]) +
                     (broken[0].weight > 0 ? " without " : " and ") +
                     excerpt(graph.labels[broken[0].second]) + ", which must be " +
                     (broken[0].weight > 0 ? "together" : "apart"));
  }
}

}  // namespace clustercert
