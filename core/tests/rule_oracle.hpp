#pragma once

// D and V at one point, from the definitions and with no polynomials.

#include <gmpxx.h>

#include <string>
#include <vector>

#include "core/formats/rounding_rule.hpp"

namespace clustercert::testing {

/// A pair or a triangle. Only a triangle uses t.
struct LocalPoint {
  std::string signs;
  std::vector<mpq_class> y;
  mpq_class t;
};

struct LocalValue {
  LocalPoint point;
  mpq_class d;
  mpq_class v;
};

/// From proofs/.
RoundingRule stored_rule(const std::string& name);

/// Values for the paper's rule that were computed apart from this project's code.
std::vector<LocalValue> known_values();

/// Sums over the sampled set's memberships and the coins.
LocalValue local_value(const RoundingRule& rule, const LocalPoint& point);

bool is_feasible(const LocalPoint& point);

/// The known points, and random feasible ones.
std::vector<LocalPoint> sample_points(int count);

/// Where a point's pairs lie: their pieces in increasing order, and how far across each piece.
struct Location {
  std::vector<int> pieces;
  std::vector<mpq_class> across;
  mpq_class clearing = 1;  ///< the product of the 2 − y
};
Location locate(const RoundingRule& rule, const LocalPoint& point);

/// The budget B of a pair.
mpq_class budget(const RoundingRule& rule, char sign, const mpq_class& y);

}  // namespace clustercert::testing
