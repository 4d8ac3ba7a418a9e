#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/base/statistics.hpp"
#include "certify/lp/column_pool.hpp"
#include "certify/lp/incidence.hpp"
#include "certify/lp/interior_point.hpp"
#include "certify/lp/pricing.hpp"

namespace clustercert {

/// Solves the cluster LP in floating point, alternating a dense master problem with pricing.
class ColumnGeneration {
 public:
  /// Starts from a clustering's clusters.
  ColumnGeneration(const Instance& instance, const Clustering& clustering,
                   const Ceilings& ceilings);

  /// Goes on from the columns and the solution of another.
  ColumnGeneration(const Instance& instance, std::vector<Column> columns, MasterSolution solution,
                   const Ceilings& ceilings);

  /// Adds the clusters, and the sets that differ from them in one vertex.
  void add_clustering(const Clustering& clustering);

  /// Returns how many of the sets were new.
  std::size_t add_sets(const std::vector<VertexSet>& sets);

  /// Goes on until pricing finds no set violated by more than `tolerance` a member.
  /// False if the deadline comes first, or it has done so much work.
  bool converge(MasterGoal goal, double tolerance, Random& random, const Deadline& deadline,
                double most_work = HUGE_VAL);

  /// As a Bid counts it.
  static double work_of_round(double vertices, double columns);
  double work() const { return work_; }

  const std::vector<Column>& columns() const { return pool_.columns(); }

  /// Has a weight for each column that the pool had at the last master solve.
  const MasterSolution& solution() const { return solution_; }

  /// Of the work since the last call.
  Counts take_counts() { return std::exchange(counts_, {}); }

 private:
  /// Adds what pricing has found, and returns the worst violation past the tolerance, or 0.
  double take_in(std::vector<Column> found, double tolerance);

  const Instance& instance_;
  const Ceilings& ceilings_;
  Pricing pricing_;
  double near_slack_;
  ColumnPool pool_;
  Incidence incidence_;
  MasterSolution solution_;
  Counts counts_;
  double work_ = 0;
  /// That the last pricing has found, and so the accuracy that the next master needs.
  double worst_violation_ = 0;
};

}  // namespace clustercert
