#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/random.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/separate/recovery.hpp"

namespace clustercert {

/// The parts of the separator, in the order in which they are tried.
enum class Finder {
  kCliqueComponent,
  kSingleton,
  kNearClique,
  kLocalization,
  kTabuSearch,
  kBranching
};

std::string_view name_of(Finder finder);

struct SeparationOptions {
  mpq_class epsilon;
  RecoveryOptions recovery = {};
};

/// It has a set or a proof, unless the time ran out or a pivot was past the search's limits.
struct Separation {
  /// Legal, and with q(S) > cost(S).
  std::optional<VertexSet> violated;
  Finder finder = Finder::kBranching;
  /// That q/(1 + ε) is feasible.
  std::optional<DualProof> proof;
};

/// Weak separation for any q, in the units of the weights.
Separation separate(const Instance& instance, const Embedding& embedding,
                    const std::vector<mpq_class>& dual, const SeparationOptions& options,
                    Random& random, const Deadline& deadline);

}  // namespace clustercert
