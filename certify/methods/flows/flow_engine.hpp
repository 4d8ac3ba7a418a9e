#pragma once

#include <functional>
#include <optional>

#include "certify/methods/common/engine.hpp"
#include "certify/methods/flows/flow_search.hpp"

namespace clustercert::flows {

/// Runs the search for flows in turns, and keeps its best proof.
class FlowEngine {
 public:
  /// Hears the bound of each proof, and what the next one would take.
  using Listener = std::function<void(const Standing&)>;

  /// `share` is the region's share of the budget.
  FlowEngine(const RoundedMasses& masses, double share, const SolverSettings& options,
             Listener listener);

  /// `best` has the best cost and bound by any means.
  Bid bid(const Standing& best) const;
  void take_turn(const Standing& best, Random& random, const Deadline& deadline);
  void wind_up(const Standing& best);

  const FlowProof& proof() const { return proof_; }
  FlowProof take_proof() { return std::move(proof_); }

  template <class Archive>
  void serialize(Archive& archive) {
    archive(proof_, multipliers_);
  }

 private:
  double in_steps(const mpq_class& amount) const {
    return mpq_class(amount / masses_.step()).get_d();
  }

  void prove(const mpq_class& cost);

  const RoundedMasses& masses_;
  double most_arcs_;
  const SolverSettings& options_;
  Listener listener_;
  std::optional<FlowSearch> search_;
  FlowProof proof_;
  std::vector<float> multipliers_;  ///< as they were when the proof was made

  double past_work_ = 1;
  double work_of_pass_;
  /// The share of its gap that a pass has lately closed.
  double pace_ = 0;
  double best_estimate_ = 0;
  double work_at_proof_ = 0;
};

}  // namespace clustercert::flows
