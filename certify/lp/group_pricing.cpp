#include "certify/lp/group_pricing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/base/seen_sets.hpp"
#include "certify/base/tuning.hpp"
#include "certify/lp/tabu_search.hpp"

namespace clustercert {
namespace {

/// Groups of vertices, each of which acts as one.
struct GroupLevel {
  WeightMatrix weights;
  std::vector<std::vector<int>> members;
  /// The members' prices less the weight among them.
  std::vector<double> prices;
};

/// Each row with a friend, or with −1. Hubs have high prices, and are the last to be chosen.
std::vector<std::pair<int, int>> random_matching(const GroupLevel& level, Random& random) {
  const int size = level.weights.size();
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < size; ++i) std::swap(order[i], order[random_below(random, i + 1)]);
  std::vector<bool> is_matched(size);
  std::vector<std::pair<int, int>> matching;
  for (const int row : order) {
    if (is_matched[row]) continue;
    int mate = -1;
    double best = 0;
    for (int other = 0; other < size; ++other) {
      const std::int32_t weight = level.weights.row(row)[other];
      if (weight <= 0 || is_matched[other]) continue;
      const double score = weight * (1 + random_fraction(random)) /
                           std::sqrt(std::max(level.prices[other], 0.0) + weight);
      if (score <= best) continue;
      best = score;
      mate = other;
    }
    is_matched[row] = true;
    if (mate >= 0) is_matched[mate] = true;
    matching.emplace_back(row, mate);
  }
  return matching;
}

/// Nothing if the sums are too heavy for a matrix.
std::optional<GroupLevel> coarser_level(const GroupLevel& fine, Random& random) {
  const auto matching = random_matching(fine, random);
  const auto size = static_cast<Vertex>(matching.size());
  const auto weight = [&](int u, int v) -> Weight {
    return u < 0 || v < 0 ? 0 : fine.weights.row(u)[v];
  };
  GroupLevel coarse;
  std::vector<Pair> pairs;
  for (Vertex group = 0; group < size; ++group) {
    const auto [row, mate] = matching[group];
    std::vector<int>& members = coarse.members.emplace_back(fine.members[row]);
    double& price = coarse.prices.emplace_back(fine.prices[row]);
    if (mate >= 0) {
      members.insert(members.end(), fine.members[mate].begin(), fine.members[mate].end());
      price = std::max(0.0, price + fine.prices[mate] - static_cast<double>(weight(row, mate)));
    }
    for (Vertex other = group + 1; other < size; ++other) {
      const auto [u, v] = matching[other];
      pairs.push_back(
          {group, other, weight(row, u) + weight(row, v) + weight(mate, u) + weight(mate, v)});
    }
  }
  VertexSet all(size);
  std::iota(all.begin(), all.end(), 0);
  std::vector<std::int32_t> positions;
  auto weights = WeightMatrix::among(Instance(size, std::move(pairs)), std::move(all), positions);
  if (!weights) return std::nullopt;
  coarse.weights = std::move(*weights);
  return coarse;
}

}  // namespace

std::vector<Column> search_by_groups(const WeightMatrix& weights, const std::vector<double>& prices,
                                     Random& random, const Deadline& deadline) {
  using namespace tuning::pricing;
  std::optional<GroupLevel> level{{weights, {}, prices}};
  for (int row = 0; row < weights.size(); ++row) level->members.push_back({row});
  TabuSearch by_vertices(weights, prices);
  SeenSets seen;
  std::vector<Column> found;
  for (int depth = 0; depth < kGroupLevels && !deadline.passed(); ++depth) {
    level = coarser_level(*level, random);
    if (!level) break;
    TabuSearch by_groups(level->weights, level->prices);
    for (int anchor = 0; anchor < level->weights.size(); ++anchor) {
      VertexSet start;
      for (const Vertex group : by_groups.run(anchor, {}, kGroupPatience, random).members)
        start.insert(start.end(), level->members[group].begin(), level->members[group].end());
      if (!seen.insert(start)) continue;
      found.push_back(by_vertices.run(level->members[anchor][0], start, kRefiningPatience, random));
    }
  }
  return found;
}

}  // namespace clustercert
