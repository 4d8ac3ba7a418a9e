#pragma once

#include <string>
#include <vector>

#include "core/rounding_rule.hpp"

namespace clustercert {

/// Throws MalformedRule, with `name`, the key and the cause, unless the rule describes an
/// algorithm: weights that sum to 1, pieces that tile, no jumps, and chances within [0, 1].
void check_rule(const RoundingRule& rule, const std::string& name);

/// Reads and checks a rule file.
RoundingRule load_rule(const std::string& path);

/// The rule that proofs/mixture-1.3394.proof is about.
const RoundingRule& default_rule();

/// Horner's rule.
template <class Number>
Number evaluate(const std::vector<Number>& polynomial, const Number& at) {
  Number value = 0;
  for (auto i = polynomial.size(); i-- > 0;) value = value * at + polynomial[i];
  return value;
}

}  // namespace clustercert
