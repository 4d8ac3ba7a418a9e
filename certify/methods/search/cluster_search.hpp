#pragma once

#include <array>
#include <optional>

#include "certify/cluster/table_annealer.hpp"
#include "certify/methods/common/engine.hpp"

namespace clustercert {

/// A clustering in the time of a few sweeps over the pairs.
Clustering first_clustering(const GroupGraph& graph, bool is_local, Random& random,
                            const Deadline& deadline);

/// The search for clusterings. Each of its moves makes a rival of the best clustering, which is
/// then polished and fused with that. The moves bid as engines do, by how they have fared.
class ClusterSearch {
 public:
  /// `rounder` is where other engines leave theirs. A turn that uses it clears it.
  ClusterSearch(const GroupGraph& graph, bool is_local, const Clustering& start,
                bool is_start_polished, ComponentRun::Rounder& rounder);

  Bid bid() const { return bid_of(best_move()); }
  /// The sweeps or members that the next turn takes.
  std::size_t effort() const { return static_cast<std::size_t>(records_[best_move()].effort); }
  /// Returns a clustering, which is better than `best` if it has found one. That is at most `gap`
  /// from the optimum.
  Clustering take_turn(const Clustering& best, double gap, Random& random,
                       const Deadline& deadline);

 private:
  enum Move {
    kDescend,   ///< moves of groups, from the best clustering itself
    kContract,  ///< greedy contraction, once
    kRound,     ///< what another engine's fractional solution suggests
    kWarm,      ///< annealing that moves the borders
    kMelt,      ///< annealing from the melt, on a table of all weights
    kBreed,     ///< the survivor of an ensemble of quick clusterings
    kMoveCount
  };
  struct Record {
    double promise;
    double effort;  ///< sweeps, or members of the ensemble
  };

  Bid bid_of(Move move) const;
  Move best_move() const;
  Clustering rival_by(Move move, const Clustering& best, Random& random, const Deadline& deadline);

  const GroupGraph& graph_;
  bool is_local_;
  ComponentRun::Rounder& rounder_;
  std::array<Record, kMoveCount> records_;
  std::optional<TableAnnealer> annealer_;
  double work_of_table_sweep_;
  /// A turn has searched the whole graph by chains.
  bool is_settled_ = false;
};

}  // namespace clustercert
