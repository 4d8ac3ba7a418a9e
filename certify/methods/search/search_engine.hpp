#pragma once

#include <array>
#include <optional>

#include "certify/cluster/table_annealer.hpp"
#include "certify/methods/common/engine.hpp"

namespace clustercert {

/// Offers a clustering in the time of a few sweeps over the pairs.
void find_first_clustering(ComponentRun& run, const Deadline& deadline);

/// The search for clusterings. Each of its moves makes a rival of the best clustering, which is
/// then polished and fused with that. The moves bid as engines do, by how they have fared.
class SearchEngine final : public Engine {
 public:
  explicit SearchEngine(ComponentRun& run);

  Bid bid() const override { return bid_of(best_move()); }
  void take_turn(const Deadline& deadline) override;

 private:
  enum Move {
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
  Clustering rival_by(Move move, const Deadline& deadline);

  std::array<Record, kMoveCount> records_;
  std::optional<TableAnnealer> annealer_;
  double work_of_table_sweep_;
  /// A turn has searched the whole graph by chains.
  bool is_settled_ = false;
};

}  // namespace clustercert
