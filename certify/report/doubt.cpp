#include "certify/report/doubt.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace clustercert::html {
namespace {

class MoveFinder {
 public:
  explicit MoveFinder(const Answer& answer)
      : answer_(answer),
        instance_(answer.graph().instance),
        ties_(answer.cluster_count()),
        has_seed_(answer.cluster_count()) {
    for (const Vertex seed : instance_.seeds()) has_seed_[answer.cluster_of(seed)] = true;
  }

  std::optional<Move> cheapest_move(Vertex vertex) {
    bool is_held = false;
    answer_.for_each_costed_pair(vertex, [&](const PairEnd& end) {
      const ClusterId cluster = answer_.cluster_of(end.other);
      Tie& tie = ties_[cluster];
      if (tie.listed++ == 0) touched_.push_back(cluster);
      tie.weight += end.weight;
      tie.attracts = tie.attracts || end.kind == PairKind::kCut;
      tie.is_barred = tie.is_barred || end.kind == PairKind::kApart;
      is_held = is_held || end.kind == PairKind::kTogether;
    });
    const std::optional<Move> move = is_held ? std::nullopt : best_by_ties(vertex);
    for (const ClusterId cluster : touched_) ties_[cluster] = {};
    touched_.clear();
    return move;
  }

 private:
  /// Between the vertex in hand and one cluster.
  struct Tie {
    Weight weight = 0;
    Vertex listed = 0;
    bool attracts = false;
    bool is_barred = false;
  };

  Weight weight_to(ClusterId cluster, std::int64_t others) const {
    return ties_[cluster].weight + (others - ties_[cluster].listed) * instance_.missing_weight();
  }

  std::optional<Move> best_by_ties(Vertex vertex) const {
    const ClusterId own = answer_.cluster_of(vertex);
    const std::int64_t fellows = std::ssize(answer_.members(own)) - 1;
    const Weight held_by = weight_to(own, fellows);
    std::optional<Move> best;
    if (fellows > 0) best = Move{vertex, Move::kAlone, held_by};
    for (const ClusterId cluster : touched_) {
      if (!ties_[cluster].attracts || ties_[cluster].is_barred) continue;
      if (instance_.is_seed(vertex) && has_seed_[cluster]) continue;
      const Weight extra = held_by - weight_to(cluster, std::ssize(answer_.members(cluster)));
      if (!best || extra < best->extra_cost) best = Move{vertex, cluster, extra};
    }
    return best;
  }

  const Answer& answer_;
  const Instance& instance_;
  std::vector<Tie> ties_;
  std::vector<ClusterId> touched_;
  std::vector<bool> has_seed_;
};

ClusterDoubt disagreements_at(const Answer& answer, ClusterId cluster) {
  ClusterDoubt doubt;
  const std::int64_t size = std::ssize(answer.members(cluster));
  std::int64_t unlisted = size * (size - 1) / 2;
  for (const Vertex member : answer.members(cluster)) {
    answer.for_each_costed_pair(member, [&](const PairEnd& end) {
      const bool is_inside = answer.cluster_of(end.other) == cluster;
      if (is_inside && end.other < member) return;
      if (is_inside) --unlisted;
      if (!end.is_wrong()) return;
      ++doubt.wrong_pairs;
      doubt.wrong_weight += std::abs(end.weight);
    });
  }
  if (answer.unlisted_pairs_repel()) {
    doubt.wrong_pairs += unlisted;
    doubt.wrong_weight -= unlisted * answer.graph().instance.missing_weight();
  }
  return doubt;
}

}  // namespace

Doubts::Doubts(const Answer& answer) : answer_(answer) {
  MoveFinder finder(answer);
  doubts_.reserve(answer.cluster_count());
  std::vector<std::tuple<Weight, Weight, ClusterId>> ranks;
  for (ClusterId cluster = 0; cluster < answer.cluster_count(); ++cluster) {
    ClusterDoubt& doubt = doubts_.emplace_back(disagreements_at(answer, cluster));
    if (doubt.wrong_pairs == 0) continue;
    Weight least = std::numeric_limits<Weight>::max();
    for (const Vertex member : answer.members(cluster)) {
      const std::optional<Move> move = finder.cheapest_move(member);
      if (!move || move->extra_cost >= least) continue;
      least = move->extra_cost;
      doubt.cheapest_move = move;
    }
    ranks.emplace_back(least, -doubt.wrong_weight, cluster);
  }
  std::sort(ranks.begin(), ranks.end());
  ranking_.reserve(ranks.size());
  for (const auto& rank : ranks) ranking_.push_back(std::get<2>(rank));
}

mpq_class Doubts::true_wrong_weight(ClusterId cluster) const {
  mpq_class weight = doubts_[cluster].wrong_weight;
  for (const auto& [pair, excess] : answer_.graph().instance.capped_pairs()) {
    const bool has_first = answer_.cluster_of(pair.first) == cluster;
    const bool has_second = answer_.cluster_of(pair.second) == cluster;
    if (pair.weight > 0 ? has_first != has_second : has_first && has_second) weight += excess;
  }
  return weight * answer_.graph().unit;
}

mpq_class Doubts::true_extra_cost(const Move& move) const {
  mpq_class extra = move.extra_cost;
  for (const auto& [pair, excess] : answer_.graph().instance.capped_pairs()) {
    if (pair.first != move.vertex && pair.second != move.vertex) continue;
    const ClusterId other =
        answer_.cluster_of(pair.first == move.vertex ? pair.second : pair.first);
    const int sign = pair.weight > 0 ? 1 : -1;
    if (other == answer_.cluster_of(move.vertex)) extra += sign * excess;
    if (other == move.target) extra -= sign * excess;
  }
  return extra * answer_.graph().unit;
}

}  // namespace clustercert::html
