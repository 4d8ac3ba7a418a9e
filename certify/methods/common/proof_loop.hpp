#pragma once

#include <vector>

#include "certify/base/deadline.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// The loop of every method that proves by pivots. Pricing is a heuristic, so the master's prices
/// may violate sets that only the proof finds. Those go back to the master.
class ProofLoop {
 public:
  ProofLoop() = default;
  ProofLoop(const ProofLoop&) = delete;
  ProofLoop& operator=(const ProofLoop&) = delete;
  virtual ~ProofLoop() = default;

  /// Returns false if the deadline has ended it.
  bool run_loop(const Deadline& deadline) {
    while (!deadline.passed()) {
      if (!solve_master(deadline)) return !deadline.passed();
      const std::vector<VertexSet> violated = prove_prices(deadline);
      if (is_settled() || !add_violated(violated, deadline)) return true;
    }
    return false;
  }

 private:
  /// Returns whether there are prices that are worth a proof.
  virtual bool solve_master(const Deadline& deadline) = 0;
  /// Keeps what it proves, and returns the violated sets that it has met.
  virtual std::vector<VertexSet> prove_prices(const Deadline& deadline) = 0;
  /// Whether that proof has left nothing to do.
  virtual bool is_settled() const = 0;
  /// Returns whether another round can help.
  virtual bool add_violated(const std::vector<VertexSet>& sets, const Deadline& deadline) = 0;
};

}  // namespace clustercert
