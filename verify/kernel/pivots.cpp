#include "verify/kernel/pivots.hpp"

#include <algorithm>
#include <utility>

#include "core/model/pairs_within.hpp"

namespace clustercert::verifier {

Pivots::Pivots(const Instance& instance, const Prices& prices)
    : instance_(instance),
      prices_(prices),
      greatest_nonpositive_(instance.missing_weight()),
      remaining_count_(instance.vertex_count()),
      remains_(instance.vertex_count(), 1),
      is_listed_(instance.vertex_count(), 0),
      to_pivot_(instance.vertex_count(), 0),
      shared_(instance.vertex_count(), 0) {
  Weight least_positive = Instance::kMaxTotalWeight;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    positive_count_ += prices.has_positive_dual(v) ? 1 : 0;
    for (const auto [other, weight] : instance.neighbors(v)) {
      greatest_ = std::max(greatest_, weight);
      if (weight <= 0) greatest_nonpositive_ = std::max(greatest_nonpositive_, weight);
      if (weight > 0) least_positive = std::min(least_positive, weight);
    }
  }
  if (least_positive == greatest_ && is_local() && has_dense_rows(instance))
    bits_.emplace(instance);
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
    work::spend(instance_.neighbors(vertex).size(), 3);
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
  std::ranges::sort(friends, {}, [&](const Neighbor& x) { return std::pair(length(x), x.vertex); });
  for (const Neighbor& x : friends) prefetch_row(instance_, x.vertex);
  remove_losing_friends(pivot, friends);
  if (!can_gain(pivot, friends)) return true;
  return std::ranges::all_of(friends, [&](const Neighbor& x) { return is_listed_[x.vertex]; }) &&
         lists_surviving_strangers(pivot, friends);
}

/// Until the rest all survive, or the pivot cannot gain. The friends come shortest first.
void Pivots::remove_losing_friends(Vertex pivot, std::vector<Neighbor>& friends) {
  const std::vector<Neighbor> all = friends;
  count_shared(friends);
  for (std::vector<Neighbor> losers;; losers.clear()) {
    work::spend(friends.size(), 4);
    std::erase_if(friends, [&](const Neighbor& v) {
      if (2 * v.weight + shared_[v.vertex] >= prices_.need(pivot) + prices_.need(v.vertex))
        return false;
      to_pivot_[v.vertex] = 0;
      losers.push_back(v);
      return true;
    });
    if (losers.empty() || !can_gain(pivot, friends)) break;
    uncount_shared(losers, friends);
  }
  for (const Neighbor& v : all) to_pivot_[v.vertex] = shared_[v.vertex] = 0;
}

/// Sets each friend's `to_pivot_`, and its `shared_` to its sum over the others. Each pair of
/// friends is read once, in the shorter row.
void Pivots::count_shared(Friends friends) {
  work::spend(friends.size(), 30);
  if (bits_) {
    bits_->choose_set(friends);
    for (const Neighbor& v : friends) {
      to_pivot_[v.vertex] = v.weight;
      shared_[v.vertex] = 2 * greatest_ * bits_->count_in_set(v.vertex);
    }
    return;
  }
  VertexSet longer;
  for (std::size_t i = friends.size(); i-- > 0;) {
    const Neighbor v = friends[i];
    const auto add_pair = [&](const Neighbor& x) {
      if (x.weight <= 0) return;
      shared_[v.vertex] += to_pivot_[x.vertex] + x.weight;
      shared_[x.vertex] += v.weight + x.weight;
    };
    to_pivot_[v.vertex] = v.weight;
    visit_pairs_within(
        instance_, v.vertex, longer, [&](Vertex x) { return to_pivot_[x] > 0; }, add_pair);
    longer.push_back(v.vertex);
  }
}

/// Takes the losers out of the sums of the friends that are left. So however many rounds it takes,
/// each loser's row is read only once more.
void Pivots::uncount_shared(Friends losers, Friends friends) {
  std::size_t steps = 0;
  for (const Neighbor& v : losers) steps += steps_of_row(instance_, v.vertex, friends.size());
  if (bits_ && friends.size() * (30 + bits_->width()) <= steps) return count_shared(friends);
  VertexSet left;
  for (const Neighbor& x : friends) left.push_back(x.vertex);
  for (const Neighbor& v : losers) {
    visit_pairs_within(
        instance_, v.vertex, left, [&](Vertex x) { return to_pivot_[x] > 0; },
        [&](const Neighbor& x) { shared_[x.vertex] -= x.weight > 0 ? v.weight + x.weight : 0; });
  }
}

/// A *stranger* has w(u,v) ≤ 0. *Hubs* are the friends whose rows are far longer than the others'
/// together, by factors that affect only speed. A survivor that is not met in the others' rows
/// survives through the hubs alone.
bool Pivots::lists_surviving_strangers(Vertex pivot, Friends friends) {
  const Weight need = prices_.need(pivot);
  std::size_t others = 0;
  for (std::size_t sum = 16; others < friends.size() && length(friends[others]) <= 32 * sum;)
    sum += length(friends[others++]);
  // The 1 skips a listed vertex. A friend that is not listed has been ruled out already.
  const auto is_left_out = [&](Vertex v) {
    const Weight between = is_listed_[v] ? 1 : instance_.weight(pivot, v);
    return between <= 0 && 2 * between + sum_through(friends, v) >= need + prices_.need(v);
  };
  if (std::ranges::any_of(find_suspects(friends, others, need), is_left_out)) return false;
  // The hubs' suspects serve every later pivot with this need and these weights to them.
  const Friends hubs = friends.subspan(others);
  VertexSet& suspects =
      suspects_by_hubs_.at(need, hubs, [&] { return find_suspects(hubs, hubs.size(), need); });
  work::spend(suspects.size(), 30);
  std::erase_if(suspects, [&](Vertex v) { return !remains_[v]; });
  return std::ranges::none_of(suspects, is_left_out);
}

/// Σ (w(u,x) + w(v,x)) over the friends x with w(v,x) > 0.
Weight Pivots::sum_through(Friends friends, Vertex v) const {
  work::spend(friends.size(), 50);
  Weight sum = 0;
  for (const auto [through, to_pivot] : friends) {
    const Weight weight = instance_.weight(through, v);
    if (weight > 0) sum += to_pivot + weight;
  }
  return sum;
}

/// The *suspects* hold, among others, each remaining stranger that survives through these friends
/// and has a positive pair to one of the first `count`. No row after those is read, nor any of the
/// last that together cannot make a stranger survive, whose t is at least 1.
VertexSet Pivots::find_suspects(Friends friends, std::size_t count, Weight need) {
  Wide most_unread = 2 * greatest_nonpositive_;
  std::size_t read = friends.size();
  for (; read > 0; --read) {
    const Weight most = friends[read - 1].weight + greatest_;
    if (read <= count && most_unread + most > need) break;
    most_unread += most;
  }
  VertexSet met;
  for (const auto [through, to_pivot] : friends.first(read)) {
    work::spend(instance_.neighbors(through).size(), 10);
    for (const auto [other, weight] : instance_.neighbors(through)) {
      if (weight <= 0 || !remains_[other]) continue;
      if (shared_[other] == 0) met.push_back(other);
      shared_[other] += to_pivot + weight;
    }
  }
  std::erase_if(met, [&](Vertex v) {
    const Weight spare = std::exchange(shared_[v], 0) - need - prices_.need(v);
    if (spare + most_unread < 0) return true;
    // A listed vertex needs no test now, but must stay: a later pivot may not list it.
    return !is_listed_[v] &&
           spare + 2 * greatest_nonpositive_ + sum_through(friends.subspan(read), v) < 0;
  });
  return met;
}

}  // namespace clustercert::verifier
