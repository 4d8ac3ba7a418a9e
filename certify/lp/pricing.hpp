#pragma once

#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/base/weight_matrix.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Heuristic pricing: for each vertex, the sets around it that the prices cover worst.
class Pricing {
 public:
  explicit Pricing(const Instance& instance);

  /// Searches from each vertex's neighbourhood, and from a column that the master uses there. The
  /// result does not depend on the number of threads.
  std::vector<Column> search(const std::vector<Column>& columns, const MasterSolution& master,
                             int patience, Random& random, const Deadline& deadline) const;

  /// For when search() finds no more. Empty unless the instance is small, sparse and not local.
  std::vector<Column> search_groups(const std::vector<double>& prices, Random& random,
                                    const Deadline& deadline) const;

 private:
  const Instance& instance_;
  std::optional<WeightMatrix> whole_;  ///< only for a small instance
  int grouping_count_ = 0;
};

}  // namespace clustercert
