// The cluster LP as a packing: maximise the gain Σ g(S) z(S) while each vertex is covered at most
// once; singletons fill the rest. Its dual gives each vertex a price b ≥ 0 with b(S) ≥ g(S) for
// every S, and the paper's dual vector is q = d/2 − b.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "core/instance.hpp"

namespace clustercert {

struct Column {
  VertexSet members;  ///< in increasing order
  Weight gain = 0;
};

/// b(S) − g(S); negative if the prices violate the column.
double column_slack(const Column& column, std::span<const double> prices);

/// The columns of the restricted master problem.
class ColumnPool {
 public:
  /// False if the pool has the set already, or if it gains nothing.
  bool add(Column column);

  const std::vector<Column>& columns() const { return columns_; }

 private:
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> hashes_;
};

/// An approximate solution of the restricted master problem.
struct MasterSolution {
  std::vector<double> weights;  ///< z, by column
  std::vector<double> prices;   ///< b, by vertex; they violate no column of the pool
  double price_total = 0;
};

}  // namespace clustercert
