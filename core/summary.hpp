#pragma once

#include <gmpxx.h>

#include <string>

#include "core/instance.hpp"
#include "core/report.hpp"

namespace clustercert {

/// What a certificate of bounds says. Each binary computes these on its own.
struct Bounds {
  mpq_class cost;         ///< of the clustering
  mpq_class lower_bound;  ///< on the cost of every clustering
  mpq_class lp_lower;     ///< the sum of the proven dual
  mpq_class lp_upper;     ///< the value of the primal
};

/// Adds the graph's size, as a line and as `vertices` and `edges`.
void report_instance(Report& report, const Instance& instance);

/// Adds the bounds, the gap and the ratio. Decimals are rounded outward.
void report_bounds(Report& report, const Bounds& bounds);

void report_time(Report& report, double seconds);

/// 1 − lower_bound / cost as a percentage, rounded up.
std::string gap_text(const mpq_class& cost, const mpq_class& lower_bound);

}  // namespace clustercert
