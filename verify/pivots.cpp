#include "verify/pivots.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace clustercert::verify {
namespace {

/// Whether a positive weight plus one that is not positive, listed or not, is never positive.
bool is_local(const Instance& instance) {
  Weight greatest = 0;
  Weight greatest_nonpositive = instance.missing_weight();
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    for (const auto [other, weight] : instance.neighbors(v)) {
      greatest = std::max(greatest, weight);
      if (weight <= 0) greatest_nonpositive = std::max(greatest_nonpositive, weight);
    }
  }
  return greatest + greatest_nonpositive <= 0;
}

}  // namespace

Pivots::Pivots(const Instance& instance, const Prices& prices)
    : instance_(instance),
      prices_(prices),
      is_local_(is_local(instance)),
      remaining_count_(instance.vertex_count()),
      remains_(instance.vertex_count(), 1),
      is_listed_(instance.vertex_count(), 0),
      shared_(instance.vertex_count(), 0) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v)
    positive_count_ += prices.has_positive_dual(v) ? 1 : 0;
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
                           (is_local_ && lists_all_survivors(pivot, friends)) ||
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

/// If S* splits into two nonempty parts A and B, then 0 < f(S*) = f(A) + f(B) + w(A, B) ≤ w(A, B).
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
/// survive is no member, and leaves `friends` for the next round. A vertex that shares no friend
/// with u and is no friend itself cannot survive, since t ≥ 1.
bool Pivots::lists_all_survivors(Vertex pivot, std::vector<Neighbor> friends) {
  while (can_gain(pivot, friends)) {
    VertexSet candidates;
    const auto credit = [&](Vertex vertex, Weight amount) {
      if (shared_[vertex] == 0) candidates.push_back(vertex);
      shared_[vertex] += amount;
    };
    for (const auto [through, to_pivot] : friends) {
      credit(through, 2 * to_pivot);
      for (const auto [other, weight] : instance_.neighbors(through)) {
        if (weight > 0 && remains_[other]) credit(other, to_pivot + weight);
      }
    }
    // A positive w(u,v) is in the credit already, unless v has been ruled out in an earlier round.
    const auto survives = [&](Vertex vertex) {
      const Weight negative = std::min<Weight>(0, instance_.weight(pivot, vertex));
      return shared_[vertex] + 2 * negative >= prices_.need(pivot) + prices_.need(vertex);
    };
    const bool all_listed =
        std::ranges::all_of(candidates, [&](Vertex v) { return is_listed_[v] || !survives(v); });
    const auto ruled_out =
        std::erase_if(friends, [&](const Neighbor& other) { return !survives(other.vertex); });
    for (const Vertex vertex : candidates) shared_[vertex] = 0;
    if (all_listed || ruled_out == 0) return all_listed;
  }
  return true;
}

}  // namespace clustercert::verify
