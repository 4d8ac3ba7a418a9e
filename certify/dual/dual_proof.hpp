#pragma once

#include <gmpxx.h>

#include <functional>
#include <string>
#include <vector>

#include "certify/deadline.hpp"
#include "core/instance.hpp"

namespace clustercert {

/// Prices with b(S) ≥ g(S) for every set S, and the proof of that.
struct DualProof {
  std::vector<mpq_class> prices;
  std::vector<std::string> pivots;  ///< each pivot's lines of the certificate, in order
};

/// How a component lies in the instance that the verifier will read.
struct Embedding {
  VertexSet vertices;
  bool negative_pairs_dominate = false;
  /// Whether no other pivots follow. Vertices with q ≤ 0 can then go last, and need no proof.
  bool ends_certificate = false;
};

Embedding whole_embedding(const Instance& instance);

struct ProofOptions {
  /// Whether to pay for a violated set by raising a price, or to stop so that the LP can take it.
  bool pays_for_violations = false;

  /// Called with the sum of the prices proved so far, from any thread but one at a time.
  std::function<void(const mpq_class&)> on_progress;
};

struct ProofAttempt {
  DualProof proof;  ///< always valid
  std::vector<VertexSet> violated;
  bool is_complete = false;  ///< no pivot was cut short
};

/// Proves the given prices, raised where the proof fails or the time runs out. Pivots are searched
/// in parallel. Each price lies between 0 and the vertex's positive weight.
ProofAttempt prove_prices(const Instance& instance, const Embedding& embedding,
                          const std::vector<mpq_class>& prices, const ProofOptions& options,
                          const Deadline& deadline);

/// The proof of q = 0. Its pivots must come after all those with q > 0.
DualProof trivial_proof(const Instance& instance, const Embedding& embedding);

}  // namespace clustercert
