// New pivot rules and squares, priced against the multipliers.
#pragma once

#include <vector>

#include "certify/base/random.hpp"
#include "certify/rules/search/moments.hpp"

namespace clustercert::search {

struct PricedRule {
  DraftRule rule;
  double payoff;
};

/// Local maxima of the payoff, the best first. It is a quadratic over a box, and is not concave.
std::vector<PricedRule> best_rules(const Draft& draft, const Payoff& payoff, int starts,
                                   Random& random);

struct PricedSquare {
  DraftSquare square;  ///< of length 1
  double payoff;
};

/// The top eigenvector, after each f has been divided by its `scales` entry. A scale of 0 keeps f
/// at 0.
PricedSquare best_square(const Draft& draft, const Payoff& payoff, int kind,
                         std::vector<double> scales);

}  // namespace clustercert::search
