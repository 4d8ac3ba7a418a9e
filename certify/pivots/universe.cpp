// A *stranger* is a later vertex with no positive pair to the pivot. It passes the test of
// FriendCircle only through the pivot's friends, so it is found in their rows. The work is in not
// reading the long rows of hubs again for each of their many small neighbours.

#include "certify/pivots/universe.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/tuning.hpp"
#include "core/io/limits.hpp"

namespace clustercert {
namespace {

Weight need_for(Fixed price) { return (price >> kPriceBits) + 1; }

}  // namespace

UniverseFinder::UniverseFinder(const OrderedInstance& ordered, std::span<const Fixed> least_prices)
    : ordered_(ordered),
      instance_(ordered.instance),
      least_prices_(least_prices),
      circle_(instance_),
      support_(instance_.vertex_count()),
      positions_(instance_.vertex_count(), -1) {}

VertexSet UniverseFinder::find(Vertex pivot, std::span<const Fixed> prices) {
  if (later_weight(instance_, pivot) < need_for(prices[pivot])) return {pivot};
  return ordered_.is_local ? within_two_steps(pivot, prices, false) : connected_to(pivot);
}

VertexSet UniverseFinder::find_likely(Vertex pivot) {
  if (later_weight(instance_, pivot) < need_for(least_prices_[pivot])) return {pivot};
  return within_two_steps(pivot, least_prices_, true);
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

/// Of friends whose rows grow shorter: how many at the front cannot make a stranger survive by
/// themselves, and are worth not reading.
std::size_t UniverseFinder::count_harmless(std::span<const Neighbor> friends,
                                           Weight own_need) const {
  using namespace tuning::universe;
  const std::size_t least = std::max(kShortRow, kLengthsPerLookup * row_length(friends.back()));
  std::size_t count = 0;
  while (count < friends.size() && row_length(friends[count]) > least &&
         most_through(friends.first(count + 1)) <= own_need)
    ++count;
  return count;
}

/// The same for those whose rows are each far longer than all the shorter ones together.
std::size_t UniverseFinder::count_hubs(std::span<const Neighbor> friends) const {
  using namespace tuning::universe;
  std::size_t shorter = 0;
  for (std::size_t count = friends.size(); count > 0; --count) {
    const std::size_t length = row_length(friends[count - 1]);
    if (length > std::max(kLongRow, kLengthsPerLookup * shorter)) return count;
    shorter += length;
  }
  return 0;
}

/// The most that the pivot and a stranger gain together, if these are their common friends.
Weight UniverseFinder::most_through(std::span<const Neighbor> friends) const {
  Weight most = 2 * ordered_.greatest_nonpositive;
  for (const Neighbor& other : friends) most += other.weight + ordered_.greatest;
  return most;
}

/// Returns the vertices after `pivot` in the friends' rows, and leaves in `support_` what they and
/// the pivot gain through these friends.
VertexSet UniverseFinder::read_rows(std::span<const Neighbor> friends, Vertex pivot) {
  VertexSet touched;
  for (const auto [through, to_pivot] : friends) {
    const auto row = instance_.neighbors(through);
    for (auto other = row.rbegin(); other != row.rend() && other->vertex > pivot; ++other) {
      if (other->weight <= 0) continue;
      if (support_[other->vertex] == 0) touched.push_back(other->vertex);
      support_[other->vertex] += to_pivot + other->weight;
    }
  }
  return touched;
}

Weight UniverseFinder::look_up(std::span<const Neighbor> friends, Vertex stranger) const {
  Weight support = 0;
  for (const auto [through, to_pivot] : friends) {
    const Weight weight = instance_.weight(stranger, through);
    if (weight > 0) support += to_pivot + weight;
  }
  return support;
}

/// The later vertices that can survive through the hubs alone. The rows are read only for the first
/// pivot with these hubs, weights and need.
std::span<const Vertex> UniverseFinder::held_by_hubs(Vertex pivot, std::span<const Neighbor> hubs) {
  const Weight own_need = need_for(least_prices_[pivot]);
  if (pivot < std::exchange(last_hub_pivot_, pivot)) held_.forget();
  const VertexSet& all = held_.at(own_need, hubs, [&] {
    VertexSet held;
    const auto unread = hubs.first(count_harmless(hubs, own_need));
    const Weight unseen = most_through(unread);
    for (const Vertex v : read_rows(hubs.subspan(unread.size()), pivot)) {
      const Weight spare = std::exchange(support_[v], 0) - own_need - need_for(least_prices_[v]);
      if (spare + unseen >= 0 && spare + most_through({}) + look_up(unread, v) >= 0)
        held.push_back(v);
    }
    std::ranges::sort(held);
    return held;
  });
  return {std::ranges::upper_bound(all, pivot), all.end()};
}

std::vector<UniverseFinder::Candidate> UniverseFinder::surviving_strangers(
    Vertex pivot, std::vector<Neighbor> friends, std::span<const Fixed> prices, bool is_heuristic) {
  const Weight own_need = need_for(prices[pivot]);
  std::ranges::sort(friends, std::greater(),
                    [&](const Neighbor& x) { return std::pair(row_length(x), x.vertex); });
  auto unread = std::span<const Neighbor>(friends).first(count_harmless(friends, own_need));
  std::span<const Vertex> held;
  if (is_heuristic) {
    const auto is_long = [&](const Neighbor& x) {
      return row_length(x) > tuning::universe::kLongRow;
    };
    unread = {friends.data(),
              std::max<std::size_t>(unread.size(), std::ranges::count_if(friends, is_long))};
  } else if (const std::size_t hubs = count_hubs(friends); hubs > unread.size()) {
    unread = {friends.data(), hubs};
    held = held_by_hubs(pivot, unread);
  }
  const Weight unseen = most_through(unread);
  std::vector<Candidate> strangers;
  const auto test = [&](Vertex vertex) {
    Weight spare = support_[vertex] - own_need;
    if (spare + unseen <= 0) return;
    spare -= need_for(prices[vertex]);
    if (spare + unseen < 0) return;
    const Weight between = instance_.weight(pivot, vertex);
    if (between > 0) return;
    spare += 2 * between + look_up(unread, vertex);
    if (spare >= 0) strangers.push_back({vertex, spare});
  };
  const VertexSet touched = read_rows(std::span(friends).subspan(unread.size()), pivot);
  for (const Vertex vertex : touched) test(vertex);
  for (const Vertex vertex : held) {
    if (strangers.size() > limits::kUniverse) break;
    if (support_[vertex] == 0) test(vertex);
  }
  for (const Vertex vertex : touched) support_[vertex] = 0;
  return strangers;
}

VertexSet UniverseFinder::within_two_steps(Vertex pivot, std::span<const Fixed> prices,
                                           bool is_heuristic) {
  circle_.gather(pivot, [&](Vertex v) { return need_for(prices[v]); });
  if (!circle_.thin_out(need_for(prices[pivot]))) return {pivot};
  const std::vector<Neighbor> friends = circle_.friends();
  VertexSet vertices{pivot};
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
