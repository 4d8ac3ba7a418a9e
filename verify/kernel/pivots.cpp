#include "verify/kernel/pivots.hpp"

#include <algorithm>

#include "core/io/limits.hpp"
#include "core/model/pairs_within.hpp"

namespace clustercert::verifier {

Pivots::Pivots(const Instance& instance, const Prices& prices)
    : instance_(instance),
      prices_(prices),
      greatest_nonpositive_(instance.missing_weight()),
      remaining_count_(instance.vertex_count()),
      remains_(instance.vertex_count(), 1),
      is_listed_(instance.vertex_count(), 0),
      shared_(instance.vertex_count(), 0) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    positive_count_ += prices.has_positive_dual(v) ? 1 : 0;
    for (const auto [other, weight] : instance.neighbors(v)) {
      greatest_ = std::max(greatest_, weight);
      if (weight <= 0) greatest_nonpositive_ = std::max(greatest_nonpositive_, weight);
    }
  }
}

VertexSet Pivots::read_next(CertificateReader& reader) {
  reader.expect("pivot");
  VertexSet universe;
  do {
    const Vertex vertex = reader.vertex(instance_.vertex_count());
    if (!remains_[vertex]) reader.reject(vertex_name(vertex) + " has been a pivot already");
    if (is_listed_[vertex]) reader.reject(vertex_name(vertex) + " is repeated");
    is_listed_[vertex] = 1;
    universe.push_back(vertex);
  } while (reader.has_word());
  if (universe.size() > limits::kUniverse) {
    reader.refuse("a pivot lists more than " + std::to_string(limits::kUniverse) + " vertices");
  }

  const Vertex pivot = universe.front();
  const bool lists_all = universe.size() == remaining_count_--;
  // No cost is negative, so a violated set has a member with q > 0.
  const bool none_can_be_violated = positive_count_ == 0;
  if (prices_.has_positive_dual(pivot)) --positive_count_;
  remains_[pivot] = 0;
  std::vector<Neighbor> friends;
  for (const Neighbor& other : instance_.neighbors(pivot)) {
    if (other.weight > 0 && remains_[other.vertex]) friends.push_back(other);
  }
  const bool is_complete = lists_all || none_can_be_violated || !can_gain(pivot, friends) ||
                           (is_local() && lists_all_survivors(pivot, friends)) ||
                           lists_all_connected(universe);
  if (!is_complete) reader.reject("the pivot's universe leaves out a vertex that is not ruled out");
  for (const Vertex vertex : universe) is_listed_[vertex] = 0;
  return universe;
}

/// Members gain, and only `friends` can give the pivot a positive weight.
bool Pivots::can_gain(Vertex pivot, const std::vector<Neighbor>& friends) const {
  Weight total = 0;
  for (const Neighbor& other : friends) total += other.weight;
  return total >= prices_.need(pivot);
}

/// If S* splits into two nonempty sets A and B, then 0 < f(S*) = f(A) + f(B) + w(A, B) ≤ w(A, B).
/// So a positive pair joins them, and S* cannot leave a universe that no positive pair leaves.
bool Pivots::lists_all_connected(const VertexSet& universe) const {
  for (const Vertex vertex : universe) {
    for (const auto [other, weight] : instance_.neighbors(vertex)) {
      if (weight > 0 && remains_[other] && !is_listed_[other]) return false;
    }
  }
  return true;
}

/// The pivot u and another member v both gain:
///
///     2 w(u,v) + Σ (w(u,x) + w(v,x)) ≥ t(u) + t(v),  over the other members x.
///
/// In a local instance a term is positive only if both its weights are. So v *survives* only if
/// the sum reaches t(u) + t(v) over those x of `friends` with w(v,x) > 0. A friend that does not
/// survive is no member, and leaves `friends`.
bool Pivots::lists_all_survivors(Vertex pivot, std::vector<Neighbor> friends) {
  for (bool shrank = true; shrank && can_gain(pivot, friends);)
    shrank = remove_losing_friends(pivot, friends);
  if (!can_gain(pivot, friends)) return true;
  return std::ranges::all_of(friends, [&](const Neighbor& x) { return is_listed_[x.vertex]; }) &&
         lists_surviving_strangers(pivot, std::move(friends));
}

bool Pivots::remove_losing_friends(Vertex pivot, std::vector<Neighbor>& friends) {
  VertexSet members;
  members.reserve(friends.size());
  for (const auto [vertex, to_pivot] : friends) {
    members.push_back(vertex);
    shared_[vertex] = to_pivot;
  }
  const auto loses = [&](const Neighbor& v) {
    Weight sum = 2 * v.weight;
    visit_pairs_within(
        instance_, v.vertex, members, [&](Vertex x) { return shared_[x] > 0; },
        [&](const Neighbor& x) { sum += x.weight > 0 ? shared_[x.vertex] + x.weight : 0; });
    return sum < prices_.need(pivot) + prices_.need(v.vertex);
  };
  const bool shrank = std::erase_if(friends, loses) > 0;
  for (const Vertex vertex : members) shared_[vertex] = 0;
  return shrank;
}

/// A *stranger* has w(u,v) ≤ 0. The friends with the longest rows are set aside as `hubs`, for as
/// long as they alone cannot make a stranger survive, whose t is at least 1. Every survivor is then
/// met in the rows of the others.
bool Pivots::lists_surviving_strangers(Vertex pivot, std::vector<Neighbor> friends) {
  std::ranges::sort(friends, {},
                    [&](const Neighbor& x) { return instance_.neighbors(x.vertex).size(); });
  std::vector<Neighbor> hubs;
  Weight most_unseen = 2 * greatest_nonpositive_;
  for (; !friends.empty(); friends.pop_back()) {
    const Weight most = friends.back().weight + greatest_;
    if (most_unseen + most > prices_.need(pivot)) break;
    most_unseen += most;
    hubs.push_back(friends.back());
  }
  VertexSet met;
  for (const auto [through, to_pivot] : friends) {
    for (const auto [other, weight] : instance_.neighbors(through)) {
      if (weight <= 0 || !remains_[other] || is_listed_[other]) continue;
      if (shared_[other] == 0) met.push_back(other);
      shared_[other] += to_pivot + weight;
    }
  }
  const auto survives = [&](Vertex v) {
    const Weight needed = prices_.need(pivot) + prices_.need(v);
    if (shared_[v] + most_unseen < needed) return false;
    const Weight between = instance_.weight(pivot, v);
    Weight sum = 2 * between + shared_[v];
    for (const auto [hub, to_pivot] : hubs) {
      const Weight weight = instance_.weight(hub, v);
      if (weight > 0) sum += to_pivot + weight;
    }
    // A friend that is not listed has been ruled out.
    return between <= 0 && sum >= needed;
  };
  const bool lists_all = std::ranges::none_of(met, survives);
  for (const Vertex vertex : met) shared_[vertex] = 0;
  return lists_all;
}

}  // namespace clustercert::verifier
