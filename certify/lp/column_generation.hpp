#pragma once

#include <optional>
#include <vector>

#include "certify/deadline.hpp"
#include "certify/lp/column_pool.hpp"
#include "certify/lp/incidence.hpp"
#include "certify/lp/interior_point.hpp"
#include "certify/lp/pricing.hpp"
#include "certify/lp/proximal.hpp"
#include "certify/random.hpp"

namespace clustercert {

/// Solves the cluster LP in floating point, alternating the master problem with pricing.
class ColumnGeneration {
 public:
  /// Starts from a clustering's clusters.
  ColumnGeneration(const Instance& instance, const Clustering& clustering,
                   const Ceilings& ceilings);

  /// Adds the clusters, and the sets that differ from them in one vertex.
  void add_clustering(const Clustering& clustering);

  /// Returns how many of the sets were new.
  std::size_t add_sets(const std::vector<VertexSet>& sets);

  /// Goes on until pricing finds no set violated by more than `tolerance` a member.
  void converge(MasterGoal goal, double tolerance, Random& random, const Deadline& deadline);

  /// Whether the last call met its goal. The first-order master of a large graph may only tend to
  /// it.
  bool has_converged() const { return has_converged_; }

  /// Whether the master is the interior-point method.
  bool is_central() const { return !proximal_; }

  const std::vector<Column>& columns() const { return pool_.columns(); }

  /// Has a weight for each column that the pool had at the last master solve.
  const MasterSolution& solution() const { return solution_; }

 private:
  void solve_master(MasterGoal goal, const Deadline& deadline);

  /// Adds what pricing finds, and returns the worst violation past the tolerance, or 0.
  double price(int patience, double tolerance, Random& random, const Deadline& deadline);

  const Instance& instance_;
  const Ceilings& ceilings_;
  Pricing pricing_;
  ColumnPool pool_;
  Incidence incidence_;
  std::optional<ProximalMaster> proximal_;
  MasterSolution solution_;
  int round_limit_ = 12;
  bool has_converged_ = false;
};

}  // namespace clustercert
