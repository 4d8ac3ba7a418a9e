#include "certify/cluster/fractional_solution.hpp"

#include <algorithm>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "certify/cluster/local_search.hpp"

namespace clustercert {

Clustering greedy_clustering(const std::vector<Column>& columns, const MasterSolution& solution) {
  std::vector<std::size_t> order(solution.weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](std::size_t j) { return solution.weights[j]; });
  Clustering clustering = singleton_clustering(static_cast<Vertex>(solution.prices.size()));
  std::vector<bool> is_taken(clustering.size(), false);
  for (const std::size_t j : order) {
    if (solution.weights[j] < tuning::clustering::kLeastUsefulWeight) break;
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
  slacks.resize(
      std::min(slacks.size(), tuning::clustering::kHintsPerVertex * solution.prices.size()));
  std::vector<VertexSet> sets;
  sets.reserve(slacks.size());
  for (const auto& [slack, column] : slacks) sets.push_back(column->members);
  return sets;
}

}  // namespace clustercert
