#include "certify/lp/column_pool.hpp"

#include "certify/base/objective.hpp"

#include <algorithm>
#include <cassert>

namespace clustercert {

double column_slack(const Column& column, std::span<const double> prices) {
  auto slack = static_cast<double>(-column.gain);
  for (const Vertex member : column.members) slack += prices[member];
  return slack;
}

bool ColumnPool::add(Column column) {
  assert(std::ranges::is_sorted(column.members));
  if (column.gain <= 0 || !is_legal(instance_, column.members) || !seen_.insert(column.members))
    return false;
  columns_.push_back(std::move(column));
  return true;
}

void ColumnPool::keep(const std::vector<bool>& stays) {
  std::size_t kept = 0;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (stays[j]) {
      std::swap(columns_[kept++], columns_[j]);
    } else {
      seen_.erase(columns_[j].members);
    }
  }
  columns_.resize(kept);
}

Ceilings price_ceilings(const Instance& instance, bool is_covering) {
  Ceilings ceilings(is_covering ? instance.vertex_count() : 0);
  for (Vertex v = 0; v < ceilings.size(); ++v)
    ceilings[v] = static_cast<double>(positive_degree(instance, v)) / 2;
  return ceilings;
}

void rename_vertices(std::vector<Column>& columns, MasterSolution& solution,
                     const VertexSet& names) {
  for (Column& column : columns) {
    for (Vertex& member : column.members) member = names[member];
    std::ranges::sort(column.members);
  }
  const std::vector<double> prices = solution.prices;
  for (std::size_t v = 0; v < prices.size(); ++v) solution.prices[names[v]] = prices[v];
}

}  // namespace clustercert
