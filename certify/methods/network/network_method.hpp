#pragma once

#include <memory>
#include <optional>

#include "certify/methods/common/method.hpp"
#include "certify/methods/common/proof_loop.hpp"
#include "certify/methods/network/network_lp.hpp"

namespace clustercert {

/// For a large sparse component. Each epoch takes the LP further, improves the clustering from it,
/// and proves its prices: for as long as the proof's raises lose more than the LP's error does.
class NetworkMethod final : public ComponentMethod, private ProofLoop {
 public:
  using ComponentMethod::ComponentMethod;

  bool run(const Deadline& deadline) override;
  bool is_content() const override;
  std::string save() const override;
  void restore(std::string saved) override;

 private:
  bool solve_master(const Deadline& deadline) override;
  std::vector<VertexSet> prove_prices(const Deadline& deadline) override;
  /// Even an optimal LP leaves the clustering to be improved.
  bool is_settled() const override { return false; }
  bool add_violated(const std::vector<VertexSet>& sets, const Deadline& deadline) override;

  void start(const Deadline& deadline);
  void advance_lp(const Deadline& deadline);
  void improve_clustering(const std::vector<Column>& columns, const MasterSolution& solution,
                          int attempts, const Deadline& deadline);
  void improve_primal(const Deadline& deadline);
  Prover new_prover(const Deadline& deadline);
  bool is_worth_another_pass() const;

  /// The LP and the prover number the vertices as this does.
  std::shared_ptr<const OrderedInstance> ordered_;
  Ceilings ceilings_;
  std::unique_ptr<NetworkLp> lp_;
  std::unique_ptr<Prover> prover_;
  int epoch_ = 0;
  /// By how much the prover's prices may be above the LP's optimum, before any raise.
  double lp_error_ = 0;
  /// The prover's passes so far, and those of all provers that used squares.
  int passes_ = 0;
  int hard_passes_ = 0;
  /// The cost that forks have failed to prove.
  Weight forked_cost_ = 0;
};

}  // namespace clustercert
