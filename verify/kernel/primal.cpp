#include "verify/kernel/primal.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "core/model/pairs_within.hpp"
#include "verify/kernel/reductions.hpp"

namespace clustercert::verifier {
namespace {

/// Reads weighted sets, and keeps their total cost and the weight at each vertex.
class Cover {
 public:
  Cover(CertificateReader& reader, const Instance& instance)
      : reader_(reader), sets_(reader, instance), loads_(instance.vertex_count()) {}

  void read_set(const mpq_class& weight) {
    const CostedSet set = sets_.read();
    for (const Vertex member : set.members) loads_[member] += weight;
    cost_ += weight * set.cost;
  }

  mpq_class cost_if_covered(const std::string& kind, bool may_overlap) const {
    for (Vertex v = 0; v < loads_.size(); ++v) {
      if (loads_[v] == 1 || (loads_[v] > 1 && may_overlap)) continue;
      reader_.reject("the " + kind + " before " + excerpt(reader_.declined_keyword()) + " cover " +
                     vertex_name(v) + (loads_[v] < 1 ? " less than once" : " more than once"));
    }
    return cost_;
  }

 private:
  CertificateReader& reader_;
  SetReader sets_;
  std::vector<mpq_class> loads_;
  mpq_class cost_;
};

}  // namespace

SetReader::SetReader(CertificateReader& reader, const Instance& instance)
    : reader_(reader),
      instance_(instance),
      is_member_(instance.vertex_count(), false),
      degrees_(instance.vertex_count()) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v) degrees_[v] = positive_at(instance, v);
  for (const CappedPair& capped : instance.capped_pairs()) {
    capped_at_.emplace(capped.pair.first, &capped);
    capped_at_.emplace(capped.pair.second, &capped);
  }
}

// A positive pair that leaves the set is met once, and costs half. A negative pair inside it is met
// twice, and costs all.
mpq_class SetReader::twice_excess(const VertexSet& members) const {
  mpq_class sum;
  for (const Vertex member : members) {
    for (auto [next, end] = capped_at_.equal_range(member); next != end; ++next) {
      const auto& [pair, excess] = *next->second;
      const bool is_inside = is_member_[pair.first] && is_member_[pair.second];
      if (is_inside ? pair.weight < 0 : pair.weight > 0) sum += excess;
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
    twice_cost += degrees_[member] - unlisted * instance_.missing_weight();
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

mpq_class check_clustering(CertificateReader& reader, const Instance& instance) {
  Cover cover(reader, instance);
  while (reader.accept("cluster")) cover.read_set(1);
  return cover.cost_if_covered("clusters", false);
}

mpq_class check_primal(CertificateReader& reader, const Instance& instance, bool is_covering) {
  Cover cover(reader, instance);
  while (reader.accept("set")) {
    const mpq_class weight = reader.fraction();
    if (weight <= 0) reader.reject("the weight of a set must be positive");
    cover.read_set(weight);
  }
  return cover.cost_if_covered("sets", is_covering);
}

}  // namespace clustercert::verifier
