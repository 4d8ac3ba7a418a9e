#include "certify/methods/packing/reach.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace clustercert::packing {

Reach::Reach(const PairGraph& graph, std::span<const double> lengths) {
  constexpr float kNever = 2;
  const Vertex count = graph.instance().vertex_count();
  // Most edges have no length. Their components get one root each, so that a look-up is short.
  VertexSet roots(count);
  std::iota(roots.begin(), roots.end(), 0);
  const auto root_of = [&](Vertex vertex) {
    while (roots[vertex] != vertex) {
      roots[vertex] = roots[roots[vertex]];
      vertex = roots[vertex];
    }
    return vertex;
  };
  std::vector<std::pair<float, Edge>> longer;
  for (Edge edge = 0; edge < graph.edge_count(); ++edge) {
    const auto [u, v, weight] = graph.pair(edge);
    if (weight <= 0 || lengths[edge] >= 1) continue;
    if (lengths[edge] > 0) {
      longer.emplace_back(lengths[edge], edge);
    } else if (roots[u] != roots[v]) {
      const auto [lesser, greater] = std::minmax({root_of(u), root_of(v)});
      roots[greater] = lesser;
    }
  }
  VertexSet sizes(count);
  links_.reserve(count);
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    const Vertex root = root_of(vertex);
    links_.push_back({root, root == vertex ? kNever : -1});
    ++sizes[root];
  }
  std::ranges::sort(longer);
  for (const auto& [length, edge] : longer) {
    Vertex small = component(graph.pair(edge).first, kNever);
    Vertex large = component(graph.pair(edge).second, kNever);
    if (small == large) continue;
    if (sizes[small] > sizes[large]) std::swap(small, large);
    links_[small] = {large, length};
    sizes[large] += sizes[small];
  }
}

}  // namespace clustercert::packing
