// The command `search-rounding`.
#pragma once

#include <optional>
#include <string>

#include "clustercert/result.hpp"

namespace clustercert {

/// A rule whose inequalities the exact prover has proved.
struct FoundRule {
  mpq_class alpha;
  std::string json;  ///< the text of its file
  Certificate proof;
};

/// The flags of `clustercert search-rounding`.
struct RuleSearchOptions {
  Effort effort = {};
  std::string start = {};  ///< a path, or empty for the rule of García-Soriano and Schohn
  bool respect_seeds = false;
  std::int64_t max_rules = 24;
  std::int64_t max_squares = 24;
  std::int64_t max_pieces = 32;
  std::int64_t digits = 6;
  std::optional<mpq_class> omega = {};
  std::optional<mpq_class> target = {};
  bool barrier = false;
  std::int64_t random_seed = 0;
  /// Hears of each rule that is better than all before it.
  std::function<void(const FoundRule&)> on_better = {};
};

struct RuleSearchResult {
  std::optional<FoundRule> best;  ///< nothing if no rule was proved in time
  /// The pairs and triangles behind the summary's barrier, if there is one.
  std::string distribution;
  Summary summary;
};

RuleSearchResult search_rounding(const RuleSearchOptions& options = {});

}  // namespace clustercert
