#pragma once

#include <memory>
#include <optional>

#include "certify/methods/common/engine.hpp"
#include "certify/methods/network/network_lp.hpp"
#include "certify/methods/tree/tree.hpp"

namespace clustercert {

/// The LP and its proof by pivots, in steps that are linear in a sparse graph. Each epoch takes the
/// LP further, improves the clustering from it, and proves its prices: for as long as the proof's
/// raises lose more than the LP's error does.
class NetworkEngine final : public Engine {
 public:
  using Engine::Engine;

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;
  void add_to(Leads& leads) const override;
  /// For the next epoch.
  Bid first_bid(bool is_local) const;

 private:
  void start();
  void run_epoch(const Deadline& deadline);
  void run_pass(double work, const Deadline& deadline);
  void branch(double work, const Deadline& deadline);
  void advance_lp(const Deadline& deadline);
  void improve_clustering(const std::vector<Column>& columns, const MasterSolution& solution,
                          int attempts, const Deadline& deadline);
  void improve_primal(const Deadline& deadline);
  Prover new_prover(const Deadline& deadline);
  bool is_worth_another_pass() const;

  /// The LP and the prover number the vertices as this does.
  std::shared_ptr<const OrderedInstance> ordered_;
  Ceilings ceilings_;
  std::shared_ptr<NetworkLp> lp_;
  std::unique_ptr<Prover> prover_;
  int epoch_ = 0;
  /// By how much the prover's prices may be above the LP's optimum, before any raise.
  double lp_error_ = 0;
  /// The prover's passes so far, and those of all provers that used squares.
  int passes_ = 0;
  int hard_passes_ = 0;
  double hard_work_ = 0;
  PairTree forks_;
  /// It grows the forks, until it fails.
  std::unique_ptr<Tree> tree_;
  /// The cost for which it has last begun.
  Weight forked_cost_ = 0;
};

}  // namespace clustercert
