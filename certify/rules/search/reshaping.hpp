// Changes to a draft's shape: which pivot rules, squares and knots it has.
#pragma once

#include "certify/rules/search/master.hpp"

namespace clustercert::search {

struct Caps {
  int rules;
  int squares;
  int pieces;
};

/// How much each knot matters: the sum of the multipliers of the points in the pieces beside it,
/// each weighted by the knot's share in the interpolation.
std::vector<double> knot_masses(const Master& master);

/// Drops the rules and squares that do nothing, and then the least of them down to the caps.
void prune(Draft& draft, const Caps& caps);

/// Adds, within the caps, a few pivot rules and squares of high payoff under the multipliers. They
/// start with so little weight that the draft barely changes.
void add_priced(Master& master, const Caps& caps, Random& random);

/// Halves up to `count` pieces, those whose insides carry the most multipliers.
void refine(Master& master, int count);

/// Adds the knots that rules with thresholds at the multiples of 1 / `parts` need. refine() would
/// not find them, since they help only once such a rule exists.
void add_threshold_knots(Draft& draft, int parts);

/// Removes the knots at which the functions bend least, down to so many pieces.
void coarsen(Master& master, int pieces);

/// A random change that keeps to the caps: it moves a knot, trades knots, or drops a rule or a
/// square.
void shake(Master& master, Random& random);

}  // namespace clustercert::search
