#pragma once

#include <optional>
#include <string>

#include "core/formats/rounding_rule.hpp"

namespace clustercert::verifier {

/// The first condition that the rule breaks, with its key. The range of the chances is not among
/// them: the proof shows that.
std::optional<std::string> broken_condition(const RoundingRule& rule);

/// Whether the rule can never join two vertices that share no set of the LP solution.
bool respects_seeds(const RoundingRule& rule);

}  // namespace clustercert::verifier
