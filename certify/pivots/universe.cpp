// The pivot and a second member must both gain, and in a local instance only their common friends
// can pay for that. A friend of the pivot that fails this test stops counting as a common friend of
// the others.

#include "certify/pivots/universe.hpp"

#include <algorithm>
#include <utility>

#include "core/io/limits.hpp"

namespace clustercert {
namespace {

Weight need_for(Fixed price) { return (price >> kPriceBits) + 1; }

}  // namespace

UniverseFinder::UniverseFinder(const OrderedInstance& ordered)
    : ordered_(ordered),
      instance_(ordered.instance),
      support_(instance_.vertex_count()),
      positions_(instance_.vertex_count(), -1) {}

VertexSet UniverseFinder::find(Vertex pivot, std::span<const Fixed> prices) {
  if (later_weight(instance_, pivot) < need_for(prices[pivot])) return {pivot};
  return ordered_.is_local ? within_two_steps(pivot, prices, false) : connected_to(pivot);
}

VertexSet UniverseFinder::find_likely(Vertex pivot, std::span<const Fixed> prices) {
  if (later_weight(instance_, pivot) < need_for(prices[pivot])) return {pivot};
  return within_two_steps(pivot, prices, true);
}

std::optional<WeightMatrix> UniverseFinder::weights_among(VertexSet vertices) {
  if (vertices.size() > limits::kUniverse) return std::nullopt;
  return WeightMatrix::among(instance_, std::move(vertices), positions_);
}

VertexSet UniverseFinder::connected_to(Vertex pivot) {
  VertexSet reached{pivot};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const auto [other, weight] : neighbors_after(instance_, reached[next], pivot)) {
      if (reached.size() > limits::kUniverse) break;
      if (weight > 0 && std::exchange(support_[other], 1) == 0) reached.push_back(other);
    }
  }
  for (const Vertex vertex : reached) support_[vertex] = 0;
  std::ranges::sort(reached);
  return reached;
}

/// None if the pivot cannot gain. It reads only pairs to later vertices, of which a hub has few.
std::vector<Neighbor> UniverseFinder::surviving_friends(Vertex pivot,
                                                        std::span<const Fixed> prices) {
  std::vector<Neighbor> friends;
  for (const Neighbor& other : neighbors_after(instance_, pivot, pivot)) {
    if (other.weight > 0) friends.push_back(other);
  }
  const Weight own_need = need_for(prices[pivot]);
  std::vector<Weight> sums;
  for (std::size_t before = 0; before != friends.size();) {
    before = friends.size();
    for (std::size_t i = 0; i < before; ++i) positions_[friends[i].vertex] = static_cast<int>(i);
    sums.assign(before, 0);
    for (std::size_t i = 0; i < before; ++i) {
      const Vertex vertex = friends[i].vertex;
      for (const auto [other, weight] : neighbors_after(instance_, vertex, vertex)) {
        const int j = positions_[other];
        if (j < 0 || weight <= 0) continue;
        sums[i] += friends[j].weight + weight;
        sums[j] += friends[i].weight + weight;
      }
    }
    Weight reach = 0;
    std::erase_if(friends, [&](const Neighbor& other) {
      const Weight sum = 2 * other.weight + sums[std::exchange(positions_[other.vertex], -1)];
      const bool loses = sum < own_need + need_for(prices[other.vertex]);
      reach += loses ? 0 : other.weight;
      return loses;
    });
    if (reach < own_need) return {};
  }
  return friends;
}

/// The longest rows are not scanned, as long as they cannot make a stranger survive by themselves.
std::vector<UniverseFinder::Candidate> UniverseFinder::surviving_strangers(
    Vertex pivot, std::vector<Neighbor> friends, std::span<const Fixed> prices, bool is_heuristic) {
  constexpr std::size_t kLongRow = 500;
  constexpr std::size_t kShortRow = 64;
  const Weight own_need = need_for(prices[pivot]);
  const auto length = [&](const Neighbor& other) {
    return instance_.neighbors(other.vertex).size();
  };
  std::ranges::sort(friends, std::greater(), length);
  Weight unseen = 2 * ordered_.greatest_nonpositive;
  auto hubs_end = friends.begin();
  for (; hubs_end != friends.end() && length(*hubs_end) > kShortRow; ++hubs_end) {
    const Weight most = hubs_end->weight + ordered_.greatest;
    const bool is_safe =
        unseen + most <= own_need && length(*hubs_end) >= 4 * length(friends.back());
    if (!is_safe && !(is_heuristic && length(*hubs_end) > kLongRow)) break;
    unseen += most;
  }
  VertexSet touched;
  for (const auto [through, to_pivot] : std::span(hubs_end, friends.end())) {
    for (const auto [other, weight] : neighbors_after(instance_, through, pivot)) {
      if (weight <= 0) continue;
      if (support_[other] == 0) touched.push_back(other);
      support_[other] += to_pivot + weight;
    }
  }
  std::vector<Candidate> strangers;
  for (const Vertex vertex : touched) {
    Weight spare = std::exchange(support_[vertex], 0) - own_need;
    if (spare + unseen <= 0) continue;
    spare -= need_for(prices[vertex]);
    if (spare + unseen < 0) continue;
    const Weight between = instance_.weight(pivot, vertex);
    if (between > 0) continue;
    spare += 2 * between;
    for (const auto [hub, to_pivot] : std::span(friends.begin(), hubs_end)) {
      const Weight weight = instance_.weight(hub, vertex);
      if (weight > 0) spare += to_pivot + weight;
    }
    if (spare >= 0) strangers.push_back({vertex, spare});
  }
  return strangers;
}

VertexSet UniverseFinder::within_two_steps(Vertex pivot, std::span<const Fixed> prices,
                                           bool is_heuristic) {
  const std::vector<Neighbor> friends = surviving_friends(pivot, prices);
  VertexSet vertices{pivot};
  if (friends.empty()) return vertices;
  std::vector<Candidate> strangers = surviving_strangers(pivot, friends, prices, is_heuristic);
  const std::size_t room = 16 + friends.size();
  if (is_heuristic && strangers.size() > room) {
    std::ranges::nth_element(strangers, strangers.begin() + room, std::greater(),
                             &Candidate::spare);
    strangers.resize(room);
  }
  for (const Neighbor& other : friends) vertices.push_back(other.vertex);
  for (const Candidate& other : strangers) vertices.push_back(other.vertex);
  std::ranges::sort(vertices);
  return vertices;
}

Universe::Universe(WeightMatrix matrix, std::span<const Fixed> all_prices,
                   std::span<const mpq_class> all_exact_prices)
    : weights(std::move(matrix)), exact_prices(all_exact_prices), raises(weights.size()) {
  // No member can meet a need past the heaviest row, so higher prices act the same.
  const Fixed cap = Fixed{weights.heaviest_row()} << kPriceBits;
  prices.reserve(weights.size());
  needs.reserve(weights.size());
  for (const Vertex vertex : weights.vertices()) {
    prices.push_back(std::min(all_prices[vertex], cap));
    needs.push_back(static_cast<std::int32_t>(need_for(prices.back())));
  }
}

bool Universe::raise_price(int row, Fixed amount) {
  if (amount == 0) return true;
  Fixed room = -prices[row];
  for (int other = 0; other < weights.size(); ++other)
    room += std::max(weights.row(row)[other], 0) * kFixedOne;
  const bool fits = amount < room;
  amount = std::max<Fixed>(0, std::min(amount, room));
  raises[row] += amount;
  prices[row] += amount;
  needs[row] = static_cast<std::int32_t>(need_for(prices[row]));
  return fits;
}

}  // namespace clustercert
