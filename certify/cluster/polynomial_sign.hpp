#pragma once

#include "core/formats/rounding_rule.hpp"

namespace clustercert {

/// Whether the polynomial is at least 0 on all of [from, to], where from < to. The answer is exact
/// also where it touches 0.
bool is_nonnegative(const Polynomial& polynomial, const mpq_class& from, const mpq_class& to);

}  // namespace clustercert
