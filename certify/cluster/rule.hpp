#pragma once

#include <string>
#include <vector>

#include "core/formats/rounding_rule.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// Throws MalformedRule, with `name`, the key and the cause, unless the rule describes an
/// algorithm: weights that sum to 1, pieces that tile, no jumps, and chances within [0, 1].
void check_rule(const RoundingRule& rule, const std::string& name);

/// Reads and checks a rule file.
RoundingRule load_rule(const std::string& path);

/// The rule of proofs/mixture-1.3368.json, or for seeds that of proofs/seeded-1.3659.json.
const RoundingRule& default_rule(bool for_seeds = false);

/// The rule of García-Soriano and Schohn.
RoundingRule paper_rule();

/// The sufficient condition of docs/theorem.md.
bool respects_seeds(const RoundingRule& rule);

/// The rule at `path`, or the default if that is empty. Throws InputError if the instance has seeds
/// and the rule does not respect them.
RoundingRule rule_for(const Instance& instance, const std::string& path);

/// Horner's rule.
template <class Number>
Number evaluate(const std::vector<Number>& polynomial, const Number& at) {
  Number value = 0;
  for (auto i = polynomial.size(); i-- > 0;) value = value * at + polynomial[i];
  return value;
}

}  // namespace clustercert
