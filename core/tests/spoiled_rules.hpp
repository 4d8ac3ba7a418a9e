#pragma once

// Rule files for the tests of both binaries.

#include <string>
#include <vector>

namespace clustercert::testing {

/// A true rule on one line. It takes the pivot's friends in the sampled set.
std::string plain_rule();

struct SpoiledRule {
  std::string text;
  std::string key;  ///< a refusal must name this
};

/// The plain rule, with each condition on a rule broken in turn.
std::vector<SpoiledRule> spoiled_rules();

}  // namespace clustercert::testing
