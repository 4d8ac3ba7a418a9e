#pragma once

// The room between the primal's gain and the greatest sum of prices that still meets the goal. All
// of it goes into making the dual proof easier.

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// The greatest sum of prices that meets the goal of SolveOptions::epsilon, if the primal is
/// optimal. `share_of_vertices` is the component's part of the whole instance.
mpq_class price_allowance(const Instance& component, const mpq_class& primal_gain,
                          const std::optional<mpq_class>& epsilon, double share_of_vertices);

/// Whether the room is too small for prices on the proof's grid.
bool needs_exact_prices(const Instance& component, const mpq_class& room);

/// Rounds the prices up to that grid, and shares out what is left of the allowance. No price passes
/// d, or d/2 if `is_covering`.
std::vector<mpq_class> spread_prices(const Instance& component, const std::vector<double>& prices,
                                     const mpq_class& allowance, bool is_covering);

}  // namespace clustercert
