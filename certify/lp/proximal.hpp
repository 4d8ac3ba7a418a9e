#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// The master problem of a graph too large for dense linear algebra: coordinate ascent on the
/// augmented Lagrangian of the packing, in time linear in the columns.
///
/// Large columns that differ in a few vertices make plain coordinate steps tiny. So a column with a
/// heavier partner close by also trades weight with it, at the cost of their difference alone.
class ProximalMaster {
 public:
  /// Starts from the given prices, and weights for the first of the columns.
  ProximalMaster(const Instance& instance, Ceilings ceilings, std::vector<Column> columns,
                 MasterSolution start);

  /// False if the pool does not take the column.
  bool add(Column column);

  /// Each round moves the prices by `penalty` times what the loads are off, more or less.
  void solve(int rounds, double penalty, const Deadline& deadline);

  /// Drops the columns without weight that are far from tight.
  void prune();

  const std::vector<Column>& columns() const { return pool_.columns(); }

  /// Its prices may violate columns a little, and its loads may pass 1.
  const MasterSolution& solution() const { return solution_; }

  /// Prices near those that violate no column.
  std::vector<double> covering_prices(const Deadline& deadline);

  /// Of the weights, each scaled down by the worst load among its members.
  double feasible_gain() const;

 private:
  struct Row {
    double pressure;  ///< price + penalty · (load − 1); the next price is this, clamped
    float penalty;
    float ceiling;
  };
  /// An active column. Its `entries_` are its members, then what it has and its partner lacks,
  /// then the reverse.
  struct Step {
    std::size_t first_entry;
    std::uint32_t column;
    std::uint32_t partner;
    std::int32_t size, extra, lacking;
    float inverse_norm, inverse_trade_norm;
    double gain, trade_gain;
  };

  std::vector<double> loads() const;
  void select(double penalty);
  void add_step(std::uint32_t index, std::span<const std::uint32_t> heaviest);
  void sweep();
  double price_of(std::span<const Vertex> vertices) const;
  void shift(std::span<const Vertex> vertices, double weight);

  ColumnPool pool_;
  Ceilings ceilings_;
  double unit_;
  double last_penalty_ = 1;
  MasterSolution solution_;
  std::vector<Row> rows_;
  std::vector<Step> steps_;
  VertexSet entries_;
};

}  // namespace clustercert
