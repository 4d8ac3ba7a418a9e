// A pivot's price depends only on later ones, so the pivots are priced from the last to the first.
// A vertex with many earlier friends takes more than it needs itself, which spares each of them.
#include "certify/methods/first/lone_pivots.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/pivots/friend_circle.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {

DualProof LonePivots::proof(const Embedding& embedding) const {
  DualProof proof{std::vector<mpq_class>(order.size()), {}};
  proof.pivots.reserve(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    proof.prices[order[place]] = prices[place];
    proof.pivots.push_back(line_of(keyword::kPivot, embedding.vertices[order[place]] + 1));
  }
  return proof;
}

std::optional<LonePivots> lone_pivots(const Instance& instance, const Embedding& embedding,
                                      const Deadline& deadline) {
  const Vertex count = instance.vertex_count();
  LonePivots result{singleton_clustering(count), std::vector<Weight>(count)};
  std::ranges::stable_sort(result.order, {},
                           [&](Vertex v) { return instance.neighbors(v).size(); });
  if (deadline.passed()) return std::nullopt;
  const auto ordered = in_order(instance, embedding, result.order);
  const double unit = typical_weight(instance);
  FriendCircle circle(ordered->instance);
  for (Vertex pivot = count; pivot-- > 0;) {
    if (pivot % tuning::first::kStepsPerLook == 0 && deadline.passed()) return std::nullopt;
    const Weight earlier =
        positive_degree(ordered->instance, pivot) - later_weight(ordered->instance, pivot);
    Weight& price = result.prices[pivot];
    price = static_cast<Weight>(tuning::first::kPricePerRootOfFriends *
                                std::sqrt(unit * static_cast<double>(earlier)));
    circle.gather(pivot, [&](Vertex v) { return result.prices[v] + 1; });
    while (circle.thin_out(price + 1)) price += static_cast<Weight>(unit);
    price = std::min(price, positive_degree(ordered->instance, pivot));
    result.total += price;
  }
  return result;
}

}  // namespace clustercert
