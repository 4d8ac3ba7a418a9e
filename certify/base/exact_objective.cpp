#include "certify/base/exact_objective.hpp"

#include <algorithm>

#include "certify/base/components.hpp"
#include "certify/base/objective.hpp"
#include "core/formats/contradictions.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// What a set pays for its unlisted pairs: λ·out(u)·in(v) over its ordered pairs, less the listed.
template <class Test>
mpq_class cost_by_masses(const ExactInstance& instance, const VertexSet& members,
                         const Test& is_member) {
  const Masses& masses = *instance.masses();
  InMassSum near(masses);
  mpz_class out;
  mpz_class in;
  mpz_class listed;
  for (const Vertex member : members) {
    near.add(member);
    for (const Neighbor& other : instance.coded().neighbors(member)) {
      if (is_member(other.vertex)) near.add(other.vertex);
    }
    listed += masses.out()[member] * near.take();
    out += masses.out()[member];
    in += masses.in()[member];
  }
  return masses.lambda() * mpz_class(out * in - listed);
}

}  // namespace

mpq_class true_cost(const ExactInstance& instance, const Clustering& clustering) {
  if (instance.is_integral()) return clustering_cost(instance.integers(), clustering);
  WeightSum cost(instance);
  std::int64_t joined = 0;
  std::vector<std::int64_t> sizes(clustering.size());
  for (const std::int32_t cluster : clustering) joined += sizes[cluster]++;
  instance.coded().for_each_pair([&](const Pair& pair) {
    if (clustering[pair.first] != clustering[pair.second])
      return cost.add(std::max<Weight>(pair.weight, 0));
    cost.add(std::min<Weight>(pair.weight, 0), -1);
    --joined;
  });
  if (instance.masses() == nullptr) {
    cost.add(instance.coded().missing_weight(), -joined);
    return cost.take();
  }
  mpq_class total = cost.take();
  for (const VertexSet& members : clusters_of(clustering)) {
    total += cost_by_masses(instance, members,
                            [&](Vertex v) { return clustering[v] == clustering[members[0]]; });
  }
  return total;
}

mpq_class true_value(const ExactInstance& instance, const Primal& primal) {
  if (instance.is_integral()) return primal_value(instance.integers(), primal);
  const Instance& coded = instance.coded();
  WeightSum twice_cost(instance);
  std::vector<bool> is_member(coded.vertex_count());
  mpq_class twice_value;
  for (const auto& [weight, members] : primal) {
    for (const Vertex member : members) is_member[member] = true;
    std::int64_t unlisted = std::ssize(members) * (std::ssize(members) - 1);
    for (const Vertex member : members) {
      for (const auto [other, code] : coded.neighbors(member)) {
        unlisted -= is_member[other] ? 1 : 0;
        if (is_member[other] != (code > 0)) twice_cost.add(code, is_member[other] ? -1 : 1);
      }
    }
    if (instance.masses() == nullptr) {
      twice_cost.add(coded.missing_weight(), -unlisted);
    } else {
      twice_value += 2 * weight * cost_by_masses(instance, members, [&](Vertex v) -> bool {
                       return is_member[v];
                     });
    }
    twice_value += weight * twice_cost.take();
    for (const Vertex member : members) is_member[member] = false;
  }
  return twice_value / 2;
}

mpq_class cost_of_constraints(const ExactInstance& instance) {
  WeightSum cost(instance);
  for (const auto [first, second, sign] : instance.constraints()) {
    const Weight code = instance.coded().weight(first, second);
    if (sign * code < 0) cost.add(code, -sign);
  }
  return cost.take();
}

std::vector<VertexSet> regions_of(const ExactInstance& instance) {
  if (instance.constraints().empty()) return positive_components(instance.coded());
  std::vector<Pair> links = instance.constraints();
  for (const VertexSet& component : positive_components(instance.coded())) {
    for (const Vertex member : component) links.push_back({component.front(), member, 1});
  }
  std::vector<VertexSet> regions = clusters_of(linked_clustering(instance.vertex_count(), links));
  std::ranges::stable_sort(regions, {}, &VertexSet::size);
  return regions;
}

ExactInstance induced_instance(const ExactInstance& instance, const VertexSet& vertices) {
  ExactInstance region = instance.among(vertices, induced_instance(instance.coded(), vertices));
  std::vector<Pair> constraints;
  for (Vertex first = 0; first < vertices.size(); ++first) {
    for (const auto [from, to, sign] : instance.constraints_from(vertices[first])) {
      const auto found = std::ranges::lower_bound(vertices, to);
      if (found == vertices.end() || *found != to) continue;
      constraints.push_back({first, static_cast<Vertex>(found - vertices.begin()), sign});
    }
  }
  region.set_constraints(std::move(constraints));
  return region;
}

}  // namespace clustercert
