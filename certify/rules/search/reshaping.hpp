// Changes to the numbers of a draft's rules, squares and pieces.
#pragma once

#include "certify/rules/search/master.hpp"

namespace clustercert::search {

struct Caps {
  int rules;
  int squares;
  int pieces;
};

/// The multipliers of the points that depend on each knot, by their share in it.
std::vector<double> knot_masses(const Master& master);

/// Drops the rules and squares that do nothing, and then the least of them down to the caps.
void prune(Draft& draft, const Caps& caps);

/// Adds, within the caps, a few that the multipliers favour. They start so small that little
/// changes.
void add_priced(Master& master, const Caps& caps, Random& random);

/// Halves up to `count` pieces, those whose insides carry the most multipliers.
void refine(Master& master, int count);

/// For thresholds at the multiples of 1 / `parts`. No multiplier would ask for these.
void add_threshold_knots(Draft& draft, int parts);

/// Removes the knots at which the functions bend least, down to so many pieces.
void coarsen(Master& master, int pieces);

/// A random change that keeps to the caps: it moves a knot, trades knots, or drops a rule or a
/// square.
void shake(Master& master, Random& random);

}  // namespace clustercert::search
