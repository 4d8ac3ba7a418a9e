#include "certify/dual/pivot_order.hpp"

#include <algorithm>

namespace clustercert {

VertexSet degeneracy_order(const Instance& instance) {
  constexpr int kRemoved = -1;
  const Vertex count = instance.vertex_count();
  std::vector<int> degrees(count);
  // A vertex enters a new bucket whenever its degree falls; stale entries are skipped.
  std::vector<VertexSet> buckets(count);
  for (Vertex v = 0; v < count; ++v) {
    for (const Neighbor& other : instance.neighbors(v)) degrees[v] += other.weight > 0 ? 1 : 0;
    buckets[degrees[v]].push_back(v);
  }
  VertexSet order;
  for (int least = 0; order.size() < count;) {
    if (buckets[least].empty()) {
      ++least;
      continue;
    }
    const Vertex vertex = buckets[least].back();
    buckets[least].pop_back();
    if (degrees[vertex] != least) continue;
    degrees[vertex] = kRemoved;
    order.push_back(vertex);
    for (const auto [other, weight] : instance.neighbors(vertex)) {
      if (weight > 0 && degrees[other] != kRemoved) buckets[--degrees[other]].push_back(other);
    }
    least = std::max(0, least - 1);
  }
  return order;
}

}  // namespace clustercert
