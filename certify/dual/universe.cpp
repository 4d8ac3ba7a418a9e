#include "certify/dual/universe.hpp"

#include <algorithm>

#include "certify/exact.hpp"
#include "certify/objective.hpp"

namespace clustercert {

bool negative_pairs_dominate(const Instance& instance) {
  const auto [greatest, nonpositive] = extreme_weights(instance);
  return greatest + nonpositive <= 0;
}

UniverseFinder::UniverseFinder(const Instance& instance, const VertexSet& order,
                               const std::vector<mpq_class>& prices, bool is_local)
    : instance_(instance), is_local_(is_local), ranks_(order.size()), friends_(order.size()) {
  for (const mpq_class& price : prices) needs_.push_back(floor_of(price).get_si() + 1);
  for (auto rank = static_cast<std::int32_t>(order.size()); rank-- > 0;) {
    ranks_[order[rank]] = rank;
    for (const auto [other, weight] : instance.neighbors(order[rank])) {
      if (weight > 0) friends_[other].push_back({order[rank], weight});
    }
  }
}

Weight UniverseFinder::later_weight(Vertex pivot) const {
  Weight total = 0;
  for (const auto [other, weight] : friends_[pivot]) {
    if (ranks_[other] > ranks_[pivot]) total += weight;
  }
  return total;
}

VertexSet UniverseFinder::find(Vertex pivot, Scratch& scratch) const {
  scratch.support.resize(ranks_.size());
  if (later_weight(pivot) < needs_[pivot]) return {pivot};
  VertexSet vertices = is_local_ ? within_two_steps(pivot, scratch) : connected_to(pivot, scratch);
  std::ranges::sort(vertices);
  vertices.insert(vertices.begin(), pivot);
  return vertices;
}

VertexSet UniverseFinder::connected_to(Vertex pivot, Scratch& scratch) const {
  VertexSet reached{pivot};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Neighbor& other : friends_[reached[next]]) {
      if (ranks_[other.vertex] <= ranks_[pivot]) break;
      if (std::exchange(scratch.support[other.vertex], 1) == 0) reached.push_back(other.vertex);
    }
  }
  for (const Vertex vertex : reached) scratch.support[vertex] = 0;
  return {reached.begin() + 1, reached.end()};
}

// The pivot and a second member must both gain, and only their common friends can pay for that.
// A friend of the pivot that fails this test stops counting as a common friend of the others.
VertexSet UniverseFinder::within_two_steps(Vertex pivot, Scratch& scratch) const {
  std::vector<Weight>& support = scratch.support;
  VertexSet touched;
  const auto credit = [&](const Neighbor& through, Weight sign) {
    for (const auto [other, weight] : friends_[through.vertex]) {
      if (ranks_[other] <= ranks_[pivot]) break;
      if (sign > 0 && support[other] == 0) touched.push_back(other);
      support[other] += sign * (through.weight + weight);
    }
  };
  const auto passes = [&](Vertex vertex, Weight to_pivot) {
    return 2 * to_pivot + support[vertex] >= needs_[pivot] + needs_[vertex];
  };

  std::vector<Neighbor> friends;
  for (const Neighbor& other : friends_[pivot]) {
    if (ranks_[other.vertex] > ranks_[pivot]) friends.push_back(other);
  }
  for (const Neighbor& other : friends) credit(other, 1);
  Weight reach = later_weight(pivot);
  for (bool shrank = true; shrank && reach >= needs_[pivot];) {
    shrank = std::erase_if(friends, [&](const Neighbor& other) {
               if (passes(other.vertex, other.weight)) return false;
               credit(other, -1);
               reach -= other.weight;
               return true;
             }) > 0;
  }

  VertexSet vertices;
  if (reach >= needs_[pivot]) {
    for (const Neighbor& other : friends) {
      vertices.push_back(other.vertex);
      support[other.vertex] = 0;
    }
    for (const Vertex vertex : touched) {
      if (support[vertex] > needs_[vertex] && passes(vertex, instance_.weight(pivot, vertex))) {
        vertices.push_back(vertex);
      }
    }
  }
  for (const Vertex vertex : touched) support[vertex] = 0;
  return vertices;
}

Universe::Universe(WeightMatrix matrix, const std::vector<mpq_class>& all_prices)
    : weights(std::move(matrix)), exact_prices(all_prices) {
  // No member can meet a need past the heaviest row, so higher prices act the same.
  const Fixed cap = Fixed{weights.heaviest_row()} << kPriceBits;
  mpz_class scaled;
  for (const Vertex vertex : weights.vertices()) {
    scaled = all_prices[vertex].get_num() << kPriceBits;
    scaled /= all_prices[vertex].get_den();
    prices.push_back(scaled < cap ? scaled.get_si() : cap);
    needs.push_back(static_cast<std::int32_t>(prices.back() >> kPriceBits) + 1);
  }
}

}  // namespace clustercert
