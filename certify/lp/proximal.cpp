#include "certify/lp/proximal.hpp"

#include <algorithm>
#include <numeric>

namespace clustercert {

ProximalMaster::ProximalMaster(std::vector<double> prices, Ceilings ceilings)
    : ceilings_(std::move(ceilings)), prices_(std::move(prices)), loads_(prices_.size()) {}

double ProximalMaster::next_price(Vertex vertex) const {
  const double price = std::max(0.0, prices_[vertex] + penalty_ * (loads_[vertex] - 1));
  return ceilings_.empty() ? price : std::min(price, ceilings_[vertex]);
}

MasterSolution ProximalMaster::solve(const std::vector<Column>& columns, int rounds,
                                     const Deadline& deadline) {
  constexpr int kSweeps = 4;
  constexpr int kRoundsPerSelection = 5;
  constexpr double kActiveSlack = 0.3;
  constexpr double kLeastPenalty = 0.1;
  weights_.resize(columns.size());
  std::vector<std::size_t> active;
  for (int round = 0; round < rounds && !deadline.passed(); ++round) {
    if (round % kRoundsPerSelection == 0) {
      active.clear();
      for (std::size_t j = 0; j < columns.size(); ++j) {
        if (weights_[j] > 0 || column_slack(columns[j], prices_) < kActiveSlack)
          active.push_back(j);
      }
    }
    for (int i = 0; i < kSweeps; ++i) sweep(columns, active);
    for (Vertex v = 0; v < prices_.size(); ++v) prices_[v] = next_price(v);
  }
  penalty_ = std::max(kLeastPenalty, 0.85 * penalty_);
  return feasible_solution(columns);
}

void ProximalMaster::sweep(const std::vector<Column>& columns,
                           const std::vector<std::size_t>& active) {
  for (const std::size_t j : active) {
    const Column& column = columns[j];
    auto slope = static_cast<double>(column.gain);
    for (const Vertex v : column.members) slope -= next_price(v);
    const double step = std::max(-weights_[j], slope / (penalty_ * column.members.size()));
    if (step == 0) continue;
    weights_[j] += step;
    for (const Vertex v : column.members) loads_[v] += step;
  }
}

MasterSolution ProximalMaster::feasible_solution(const std::vector<Column>& columns) const {
  MasterSolution solution{weights_, prices_, 0};
  for (const Column& column : columns) {
    const double slack = column_slack(column, solution.prices);
    if (slack >= 0) continue;
    const auto room = [&](Vertex v) {
      return ceilings_.empty() ? 1 : ceilings_[v] - solution.prices[v];
    };
    double total = 1e-12;
    for (const Vertex v : column.members) total += room(v);
    for (const Vertex v : column.members) solution.prices[v] -= slack * room(v) / total;
  }
  solution.price_total = std::accumulate(solution.prices.begin(), solution.prices.end(), 0.0);
  return solution;
}

}  // namespace clustercert
