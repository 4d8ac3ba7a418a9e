#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certify/lp/column_generation.hpp"
#include "certify/methods/common/engine.hpp"
#include "certify/methods/tree/tree.hpp"

namespace clustercert {

/// Column generation with central prices, their proof by pivots, and then branching on pairs. It
/// is the strongest engine, and its linear algebra is cubic in the vertices.
///
/// Pricing is a heuristic, so the master's prices may violate sets that only the proof finds. Those
/// go back to the master.
class DenseEngine final : public Engine {
 public:
  using Engine::Engine;

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;
  void add_to(Leads& leads) const override;
  /// While there are no prices to prove.
  Bid first_bid(bool is_local) const;

 private:
  void start();
  double next_work_of_lp() const;
  bool solve_lp(double work, const Deadline& deadline);
  bool is_primal_good_enough(MasterGoal goal) const;
  std::vector<mpq_class> prices_to_prove(const Deadline& deadline) const;
  bool wants_shared_raises() const;
  void prove(double work, const Deadline& deadline);
  void go_on_after(const ProofAttempt& attempt);
  void branch(double work, const Deadline& deadline);

  Ceilings ceilings_;
  std::unique_ptr<ColumnGeneration> lp_;
  std::vector<double> basis_prices_;
  /// The proof that is under way, of prices that the master has converged to.
  std::optional<Prover> prover_;
  /// What its prices were allowed to sum to. None if it is from a checkpoint.
  std::optional<mpq_class> allowance_;
  bool has_shared_raises_ = false;
  /// The last proof gave the master no new set, so the next pays for those that it meets.
  bool is_stuck_ = false;
  double proof_work_ = 0;            ///< of its turns so far
  std::int64_t steps_of_proof_ = 0;  ///< of the relaxations in the last proof
  std::unique_ptr<Tree> tree_;
  bool is_over_ = false;
};

}  // namespace clustercert
