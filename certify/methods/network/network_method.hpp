#pragma once

#include <memory>
#include <optional>

#include "certify/methods/common/method.hpp"
#include "certify/methods/network/network_lp.hpp"

namespace clustercert {

/// For a large sparse component. Each epoch takes the LP further, improves the clustering from it,
/// and proves its prices: for as long as the proof's raises lose more than the LP's error does.
class NetworkMethod final : public ComponentMethod {
 public:
  NetworkMethod(Incumbent& best, Random& random, Pause pause);

  bool run(const Deadline& deadline) override;
  bool is_content() const override;
  std::string save() const override;
  void restore(std::string saved) override;

 private:
  void start(const Deadline& deadline);
  void advance_lp(const Deadline& deadline);
  void improve_clustering(const std::vector<Column>& columns, const MasterSolution& solution,
                          int attempts, const Deadline& deadline);
  void improve_primal(const Deadline& deadline);
  Prover new_prover(const Deadline& deadline);
  /// Returns whether another pass is worth more than a new epoch.
  bool run_pass(Prover& prover, const Deadline& deadline);

  Incumbent& best_;
  Random& random_;
  Pause pause_;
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
};

}  // namespace clustercert
