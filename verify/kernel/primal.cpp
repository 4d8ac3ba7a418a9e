#include "verify/kernel/primal.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "core/model/pairs_within.hpp"
#include "verify/kernel/reductions.hpp"

namespace clustercert::verifier {
namespace {

[[noreturn]] void reject_cover(const CertificateReader& reader, const std::string& kind,
                               Vertex vertex, const std::string& side) {
  reader.reject("the " + kind + " before " + excerpt(reader.declined_keyword()) + " cover " +
                vertex_name(vertex) + " " + side + " than once");
}

}  // namespace

SetReader::SetReader(CertificateReader& reader, const Instance& instance)
    : reader_(reader), instance_(instance), is_member_(instance.vertex_count(), false) {
  for (const CappedPair& capped : instance.capped_pairs()) {
    capped_at_.emplace(capped.pair.first, &capped);
    capped_at_.emplace(capped.pair.second, &capped);
  }
  for (const auto [first, second, weight] : instance.constraints())
    constraints_at_.insert({{first, {second, weight}}, {second, {first, weight}}});
}

void SetReader::require_constraints(const VertexSet& members) const {
  for (const Vertex member : members) {
    for (auto [next, end] = constraints_at_.equal_range(member); next != end; ++next) {
      work::spend(1, 10);
      const auto [other, weight] = next->second;
      if (is_member_[other] == (weight > 0)) continue;
      reader_.reject(vertex_name(member) + " must be " +
                     (weight > 0 ? "together with " : "apart from ") + vertex_name(other));
    }
  }
}

/// A hub may be in many sets, so its sum is kept.
Weight SetReader::degree(Vertex vertex) {
  constexpr std::size_t kLongRow = 64;
  if (instance_.neighbors(vertex).size() < kLongRow) return positive_at(instance_, vertex);
  const auto [known, is_new] = hub_degrees_.try_emplace(vertex);
  if (is_new) known->second = positive_at(instance_, vertex);
  return known->second;
}

// A positive pair that leaves the set is met once, and costs half. A negative pair inside it is met
// twice, and costs all.
mpq_class SetReader::twice_excess(const VertexSet& members) const {
  mpq_class sum;
  for (const Vertex member : members) {
    for (auto [next, end] = capped_at_.equal_range(member); next != end; ++next) {
      const auto& [pair, excess] = *next->second;
      const bool is_inside = is_member_[pair.first] && is_member_[pair.second];
      work::add(sum, (is_inside ? pair.weight < 0 : pair.weight > 0) ? excess : 0);
    }
  }
  return sum;
}

CostedSet SetReader::read() {
  VertexSet members;
  int seeds = 0;
  do {
    const Vertex vertex = reader_.vertex(instance_.vertex_count());
    if (is_member_[vertex]) reader_.reject(vertex_name(vertex) + " is repeated");
    if (instance_.is_seed(vertex) && ++seeds > 1) reader_.reject("the set holds two seeds");
    is_member_[vertex] = true;
    members.push_back(vertex);
  } while (reader_.has_word());
  require_constraints(members);

  // 2·cost(S) = d(S) − 2·g(S). No pair counts more than four times, so each sum fits
  // (Instance::kMaxTotalWeight).
  Weight twice_cost = 0;
  for (const Vertex member : members) {
    Weight unlisted = static_cast<Weight>(members.size()) - 1;
    visit_pairs_within(
        instance_, member, members, [&](Vertex v) -> bool { return is_member_[v]; },
        [&](const Neighbor& other) {
          twice_cost -= other.weight;
          --unlisted;
        });
    twice_cost += degree(member) - unlisted * instance_.missing_weight();
  }
  mpq_class cost = (twice_cost + twice_excess(members)) / 2;
  for (const Vertex member : members) is_member_[member] = false;
  return {std::move(members), std::move(cost)};
}

mpq_class cost_of(const Instance& instance, const Clustering& clustering) {
  std::vector<Weight> sizes(clustering.size());
  Weight cost = 0;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    Weight unlisted = sizes[clustering[v]]++;
    for (const auto [other, weight] : instance.neighbors(v)) {
      if (other > v) break;
      const bool is_together = clustering[other] == clustering[v];
      unlisted -= is_together ? 1 : 0;
      cost += std::max<Weight>(0, is_together ? -weight : weight);
    }
    cost -= unlisted * instance.missing_weight();
  }
  mpq_class true_cost = cost;
  for (const auto& [pair, excess] : instance.capped_pairs()) {
    const bool is_together = clustering[pair.first] == clustering[pair.second];
    if (is_together ? pair.weight < 0 : pair.weight > 0) true_cost += excess;
  }
  return true_cost;
}

// It takes only a bit for each vertex, since a header can promise millions that nothing lists.
CostedClustering check_clustering(CertificateReader& reader, const Instance& instance) {
  SetReader sets(reader, instance);
  std::vector<bool> is_covered(instance.vertex_count());
  CostedClustering clustering;
  for (; reader.accept("cluster"); ++clustering.cluster_count) {
    const CostedSet set = sets.read();
    for (const Vertex member : set.members) {
      if (is_covered[member])
        reader.reject("the clusters cover " + vertex_name(member) + " more than once");
      is_covered[member] = true;
    }
    work::add(clustering.cost, set.cost);
  }
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (!is_covered[v]) reject_cover(reader, "clusters", v, "less");
  }
  return clustering;
}

mpq_class check_primal(CertificateReader& reader, const Instance& instance, bool is_covering) {
  SetReader sets(reader, instance);
  std::vector<mpq_class> loads(instance.vertex_count());
  std::size_t limbs = 0;
  mpq_class cost;
  while (reader.accept("set")) {
    const mpq_class weight = reader.fraction();
    if (weight <= 0) reader.reject("the weight of a set must be positive");
    const CostedSet set = sets.read();
    for (const Vertex member : set.members) {
      limbs -= work::limbs_beyond_short(loads[member]);
      work::add(loads[member], weight);
      work::require_room(limbs += work::limbs_beyond_short(loads[member]));
    }
    work::add(cost, weight * set.cost);
  }
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (loads[v] < 1 || (loads[v] > 1 && !is_covering))
      reject_cover(reader, "sets", v, loads[v] < 1 ? "less" : "more");
  }
  return cost;
}

}  // namespace clustercert::verifier
