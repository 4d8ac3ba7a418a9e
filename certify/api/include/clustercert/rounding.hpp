// The commands `round` and `prove-rounding`.
#pragma once

#include <optional>
#include <string>

#include "clustercert/solve.hpp"

namespace clustercert {

struct RoundingRule;

struct RoundOptions {
  std::string rule = {};  ///< a path, or empty for the built-in rule
  bool randomized = false;
  std::int64_t random_seed = 0;
  TextSink on_note = {};  ///< hears of a primal's repair
};

struct Rounded {
  Clustering clustering;
  mpq_class cost;
  mpq_class lp_upper;
  Certificate certificate;
  Summary summary;
};

/// The weights at each vertex must sum to 1, within 10⁻⁶.
Rounded round_primal(const Graph& graph, Primal primal, const RoundOptions& options = {});

struct ProofOptions {
  Effort effort = {};
  /// In place of the rule's.
  std::optional<mpq_class> alpha = {};
  std::optional<mpq_class> omega = {};
  /// Called from any thread, with the numbers of proved and of all inequalities.
  std::function<void(std::size_t, std::size_t)> on_progress = {};
};

struct ProofResult {
  enum class Outcome { kProved, kRefuted, kUndecided };

  Outcome outcome = Outcome::kUndecided;
  mpq_class alpha;
  Certificate certificate;  ///< absent unless proved
  Summary summary;          ///< with the witness, or the reason
  /// Not part of the public interface.
  std::shared_ptr<const RoundingRule> rule;
};

ProofResult prove_rounding(const std::string& rule_path, const ProofOptions& options = {});

/// The page of --report.
std::string report_html(const ProofResult& result, const PageOptions& options = {});

}  // namespace clustercert
