#include "core/model/clusters.hpp"

namespace clustercert {

std::vector<VertexSet> clusters_of(const Clustering& clustering) {
  std::vector<VertexSet> clusters;
  std::vector<std::int32_t> positions(clustering.size(), -1);
  for (Vertex vertex = 0; vertex < clustering.size(); ++vertex) {
    std::int32_t& position = positions[clustering[vertex]];
    if (position < 0) {
      position = static_cast<std::int32_t>(clusters.size());
      clusters.emplace_back();
    }
    clusters[position].push_back(vertex);
  }
  return clusters;
}

}  // namespace clustercert
