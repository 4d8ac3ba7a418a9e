#include "certify/branch/fractional_solution.hpp"

#include <algorithm>
#include <numeric>

#include "certify/cluster/local_search.hpp"
#include "certify/linear_algebra.hpp"

namespace clustercert {

std::optional<BranchingPair> choose_pair(const Instance& instance,
                                         const std::vector<Column>& columns,
                                         const MasterSolution& solution) {
  const Vertex count = instance.vertex_count();
  Matrix<float> values(count, count);
  for (std::size_t j = 0; j < solution.weights.size(); ++j) {
    if (solution.weights[j] < 1e-3) continue;
    for (const Vertex u : columns[j].members) {
      for (const Vertex v : columns[j].members)
        values[u][v] += static_cast<float>(solution.weights[j]);
    }
  }
  std::optional<BranchingPair> best;
  double best_score = 0;
  for (Vertex u = 0; u < count; ++u) {
    for (const auto [v, weight] : instance.neighbors(u)) {
      if (v < u || weight <= 0 || (instance.is_seed(u) && instance.is_seed(v))) continue;
      const double score = static_cast<double>(weight) * values[u][v] * (1 - values[u][v]);
      if (best && score <= best_score) continue;
      best_score = score;
      best = {u, v};
    }
  }
  return best;
}

Clustering greedy_clustering(const std::vector<Column>& columns, const MasterSolution& solution) {
  std::vector<std::size_t> order(solution.weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](std::size_t j) { return solution.weights[j]; });
  Clustering clustering = singleton_clustering(static_cast<Vertex>(solution.prices.size()));
  std::vector<bool> is_taken(clustering.size(), false);
  for (const std::size_t j : order) {
    if (solution.weights[j] < 0.05) break;
    Vertex name = -1;
    for (const Vertex member : columns[j].members) {
      if (is_taken[member]) continue;
      is_taken[member] = true;
      if (name < 0) name = member;
      clustering[member] = name;
    }
  }
  return clustering;
}

std::vector<VertexSet> useful_sets(const std::vector<Column>& columns,
                                   const MasterSolution& solution) {
  std::vector<std::pair<double, const Column*>> slacks;
  slacks.reserve(columns.size());
  for (const Column& column : columns)
    slacks.emplace_back(column_slack(column, solution.prices), &column);
  std::ranges::sort(slacks);
  slacks.resize(std::min(slacks.size(), 10 * solution.prices.size()));
  std::vector<VertexSet> sets;
  sets.reserve(slacks.size());
  for (const auto& [slack, column] : slacks) sets.push_back(column->members);
  return sets;
}

}  // namespace clustercert
