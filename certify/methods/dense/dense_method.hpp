#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certify/lp/column_generation.hpp"
#include "certify/methods/branching/branch_and_price.hpp"
#include "certify/methods/common/method.hpp"
#include "certify/methods/common/proof_loop.hpp"

namespace clustercert {

/// For a component small enough for dense linear algebra: column generation with central prices,
/// their proof, and then branching on pairs.
class DenseMethod final : public ComponentMethod, private ProofLoop {
 public:
  explicit DenseMethod(ComponentRun& run);

  bool run(const Deadline& deadline) override;
  bool is_content() const override;
  Weight tree_bound() const override { return tree_ ? tree_->bound() : 0; }
  std::vector<std::string> take_tree() override { return tree_->take_text(); }
  std::string save() const override;
  void restore(std::string saved) override;

 private:
  /// What the steps of the proof loop tell each other.
  struct Round {
    double started = 0;  ///< the first round, on the deadline's clock
    bool is_resumed = false;
    bool has_converged = false;
    bool has_whole_proof = false;
    bool is_stuck = false;  ///< the last proof gave the master no new set
  };

  bool solve_master(const Deadline& deadline) override;
  std::vector<VertexSet> prove_prices(const Deadline& deadline) override;
  bool is_settled() const override { return goal_.has_solved_lp(); }
  bool add_violated(const std::vector<VertexSet>& sets, const Deadline& deadline) override;

  void start(const Deadline& deadline);
  bool run_column_generation(const Deadline& deadline);
  bool solve_lp(const Deadline& deadline);
  bool is_primal_good_enough(MasterGoal goal) const;
  std::vector<mpq_class> prices_to_prove(const Deadline& deadline) const;
  bool parts_reach(double share_of_cost) const;
  void secure_bound(const Prover& prover, const ProofContext& context, const Deadline& deadline);
  ProofAttempt prove(Remedy remedy, const Deadline& deadline);
  bool wants_branching() const;
  void plant_tree();

  Round round_;
  Ceilings ceilings_;
  std::unique_ptr<ColumnGeneration> lp_;
  std::vector<double> basis_prices_;
  /// The proof that is under way, of prices that the master has converged to.
  std::optional<Prover> prover_;
  std::int64_t steps_of_proof_ = 0;  ///< of the relaxations in the last proof
  std::unique_ptr<BranchAndPrice> tree_;
};

}  // namespace clustercert
