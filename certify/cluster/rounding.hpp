#pragma once

// The two roundings of the cluster LP by García-Soriano and Schohn. For a rule whose inequalities
// hold, and weights ±1, the cheaper of their results costs at most α times the primal's value:
// always when derandomised, and on average when not. With seeds, the rule must respect them.

#include "certify/base/objective.hpp"
#include "certify/base/random.hpp"
#include "core/formats/rounding_rule.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// Draws sets by weight; each takes its members that are left. The time is near-linear.
Clustering random_cluster_rounding(const Instance& instance, const Primal& primal, Random& random);

/// Near-linear in the graph and the primal if the sets' weights are bounded below, unless the rule
/// lets a negative pair with y = 0 join.
Clustering random_pivot_rounding(const Instance& instance, const Primal& primal,
                                 const RoundingRule& rule, Random& random);

/// The cheaper of the two.
Clustering round_randomly(const Instance& instance, const Primal& primal, const RoundingRule& rule,
                          Random& random);

enum class Arithmetic { kFloating, kExact };

/// By conditional expectations. In exact arithmetic the cost is at most Σκ.
Clustering derandomized_cluster_rounding(const Instance& instance, const Primal& primal,
                                         Arithmetic arithmetic);

/// In exact arithmetic, and if the rule's inequalities hold, the cost is at most Σ B.
Clustering derandomized_pivot_rounding(const Instance& instance, const Primal& primal,
                                       const RoundingRule& rule, Arithmetic arithmetic);

/// The cheaper of the two. It runs in floating point, compares the cost with α times the value
/// exactly, and runs again in exact arithmetic if that fails.
Clustering round_derandomized(const Instance& instance, const Primal& primal,
                              const RoundingRule& rule);

}  // namespace clustercert
