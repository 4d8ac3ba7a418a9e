// Looks for a rounding rule with a small ratio (docs/search.md). Floating point proposes the rules,
// and only the exact prover accepts one.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "certify/rules/search/barrier.hpp"

namespace clustercert::search {

struct ProvedRule {
  RoundingRule rule;
  std::string proof;
};

struct Goal {
  Caps caps;
  int digits;  ///< decimal places of the weights, of ω, and of the functions at the knots
  bool respects_seeds;
  bool finds_barrier;
  std::optional<mpq_class> omega;   ///< if it is not to vary
  std::optional<mpq_class> target;  ///< a ratio that is good enough
  std::function<void(const ProvedRule&)> on_better;
};

struct Outcome {
  std::optional<ProvedRule> best;
  std::optional<Barrier> barrier;
  bool is_complete = false;  ///< false if the deadline came first
};

/// The start must have passed check_rule, but its inequalities need not hold. Unless the deadline
/// passes, the outcome does not depend on the number of threads.
Outcome search_rules(const RoundingRule& start, const Goal& goal, Random& random,
                     const Deadline& deadline);

}  // namespace clustercert::search
