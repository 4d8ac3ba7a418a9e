// D − V of docs/theorem.md on a grid, in floating point. It guides and illustrates, and proves
// nothing.
#pragma once

#include <array>
#include <vector>

#include "core/formats/rounding_rule.hpp"

namespace clustercert {

double value_at(const Polynomial& polynomial, double y);

struct BoxSlack {
  std::array<int, 3> pieces;  ///< in increasing order
  std::array<double, 3> y;
  double t;
  double slack;
};

/// The least sample of each box, with `samples` values across each piece and t at both its ends.
/// A box without a feasible sample is left out.
std::vector<BoxSlack> least_slacks(const RoundingRule& rule, int samples);

}  // namespace clustercert
