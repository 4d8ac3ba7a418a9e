#include "certify/methods/network/network_order.hpp"

#include <algorithm>
#include <tuple>

#include "certify/base/components.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/ordered_instance.hpp"

namespace clustercert {

std::vector<double> prices_paying_for(const Instance& instance, const Clustering& clustering) {
  std::vector<Weight> sizes(clustering.size());
  for (const std::int32_t cluster : clustering) ++sizes[cluster];
  std::vector<double> prices;
  prices.reserve(clustering.size());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    Weight link = (sizes[clustering[v]] - 1) * instance.missing_weight();
    for (const auto [other, weight] : instance.neighbors(v)) {
      if (clustering[other] == clustering[v]) link += weight - instance.missing_weight();
    }
    prices.push_back(std::max(0.0, static_cast<double>(link) / 2));
  }
  return prices;
}

VertexSet network_order(const Instance& instance, const Clustering& clustering) {
  const std::vector<double> prices = prices_paying_for(instance, clustering);
  const double least_price = 10 * typical_weight(instance);
  VertexSet order;
  VertexSet rim;
  std::vector<double> highest(clustering.size());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    const bool is_core = prices[v] >= least_price &&
                         static_cast<double>(positive_degree(instance, v)) <= 6 * prices[v];
    (is_core ? order : rim).push_back(v);
    highest[clustering[v]] = std::max(highest[clustering[v]], prices[v]);
  }
  std::ranges::sort(order, std::greater(), [&](Vertex v) {
    return std::tuple(highest[clustering[v]], clustering[v], prices[v], v);
  });
  if (order.empty()) return degeneracy_order(instance);
  for (const Vertex v : degeneracy_order(induced_instance(instance, rim))) order.push_back(rim[v]);
  return order;
}

}  // namespace clustercert
