#pragma once

#include <gmpxx.h>

#include <vector>

#include "certify/pivots/prover.hpp"

namespace clustercert {

/// For prices by vertex of the instance, each between 0 and the vertex's positive weight.
Prover prover_for(const Instance& instance, const Embedding& embedding,
                  const std::vector<mpq_class>& prices);

/// Settles pivots until none is open, the deadline passes, or a violated set meets Remedy::kStop.
void settle_all(Prover& prover, Remedy remedy, const ProofContext& context,
                const Deadline& deadline);

/// For when settling may not finish: open pivots that each pay for themselves leave a far weaker
/// bound than shared raises. It takes a copy, since settling gains nothing after such raises.
DualProof spread_proof(Prover prover, const ProofContext& context, const Deadline& deadline);

struct ProofAttempt {
  DualProof proof;  ///< always valid
  std::vector<VertexSet> violated;
  bool is_complete = false;  ///< no pivot was cut short
  Counts counts = {};
};

/// Ends the prover's use. The sets are in vertices of the instance that it was made for.
ProofAttempt attempt_of(Prover prover);

/// All three steps: it proves the prices, raised where the proof fails or the time runs out.
ProofAttempt prove_prices(const Instance& instance, const Embedding& embedding,
                          const std::vector<mpq_class>& prices, Remedy remedy,
                          const ProofContext& context, const Deadline& deadline);

/// The proof of q = 0. Its pivots must come after all those with q > 0.
DualProof trivial_proof(const Instance& instance, const Embedding& embedding);

}  // namespace clustercert
