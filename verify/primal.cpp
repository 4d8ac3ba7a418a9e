#include "verify/primal.hpp"

#include <algorithm>
#include <vector>

#include "core/text.hpp"

namespace clustercert::verify {
namespace {

/// Reads weighted sets, and keeps their total cost and the weight at each vertex.
class Cover {
 public:
  Cover(CertificateReader& reader, const Instance& instance)
      : reader_(reader),
        instance_(instance),
        is_member_(instance.vertex_count(), false),
        loads_(instance.vertex_count()) {}

  /// The members are the rest of the line.
  void read_set(const mpq_class& weight) {
    VertexSet members;
    do {
      const Vertex vertex = reader_.vertex(instance_.vertex_count());
      if (is_member_[vertex]) reader_.reject(vertex_name(vertex) + " is repeated");
      is_member_[vertex] = true;
      members.push_back(vertex);
      loads_[vertex] += weight;
    } while (reader_.has_word());
    twice_cost_ += weight * twice_cost_of(members);
    for (const Vertex vertex : members) is_member_[vertex] = false;
  }

  mpq_class cost_if_exact(const std::string& kind) const {
    for (Vertex v = 0; v < instance_.vertex_count(); ++v) {
      if (loads_[v] == 1) continue;
      reader_.reject("the " + kind + " before " + excerpt(reader_.declined_keyword()) + " cover " +
                     vertex_name(v) + (loads_[v] < 1 ? " less than once" : " more than once"));
    }
    return twice_cost_ / 2;
  }

 private:
  /// No pair counts more than twice, so the sum fits (Instance::kMaxTotalWeight).
  Weight twice_cost_of(const VertexSet& members) const {
    Weight twice = 0;
    for (const Vertex member : members) {
      Weight unlisted = static_cast<Weight>(members.size()) - 1;
      for (const auto [other, weight] : instance_.neighbors(member)) {
        twice += std::max<Weight>(0, is_member_[other] ? -weight : weight);
        if (is_member_[other]) --unlisted;
      }
      twice -= unlisted * instance_.missing_weight();
    }
    return twice;
  }

  CertificateReader& reader_;
  const Instance& instance_;
  std::vector<bool> is_member_;
  std::vector<mpq_class> loads_;
  mpq_class twice_cost_;
};

}  // namespace

mpq_class check_clustering(CertificateReader& reader, const Instance& instance) {
  Cover cover(reader, instance);
  while (reader.accept("cluster")) cover.read_set(1);
  return cover.cost_if_exact("clusters");
}

mpq_class check_primal(CertificateReader& reader, const Instance& instance) {
  Cover cover(reader, instance);
  while (reader.accept("set")) {
    const mpq_class weight = reader.fraction();
    if (weight <= 0) reader.reject("the weight of a set must be positive");
    cover.read_set(weight);
  }
  return cover.cost_if_exact("sets");
}

}  // namespace clustercert::verify
