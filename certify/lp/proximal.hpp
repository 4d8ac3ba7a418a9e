#pragma once

#include <vector>

#include "certify/deadline.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// The master problem of a graph too large for dense linear algebra: coordinate ascent on the
/// augmented Lagrangian of the packing, in time linear in the columns. It keeps its place between
/// calls, so the pool may only grow.
class ProximalMaster {
 public:
  /// Starts from the given prices.
  ProximalMaster(std::vector<double> prices, Ceilings ceilings);

  MasterSolution solve(const std::vector<Column>& columns, int rounds, const Deadline& deadline);

 private:
  void sweep(const std::vector<Column>& columns, const std::vector<std::size_t>& active);
  MasterSolution feasible_solution(const std::vector<Column>& columns) const;

  /// The price that the load at a vertex calls for.
  double next_price(Vertex vertex) const;

  Ceilings ceilings_;
  double penalty_ = 0.5;
  std::vector<double> prices_;
  std::vector<double> loads_;
  std::vector<double> weights_;
};

}  // namespace clustercert
