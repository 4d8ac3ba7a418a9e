#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certify/base/deadline.hpp"
#include "core/formats/rounding_rule.hpp"

namespace clustercert {

/// A feasible pair or triangle at which D < V.
struct Witness {
  std::string signs;  ///< one per pair, the positive ones first
  std::vector<mpq_class> y;
  std::optional<mpq_class> t;  ///< only for a triangle
  mpq_class slack;             ///< D − V
};

/// Proved if it has a proof, refuted if it has a witness, and otherwise undecided.
struct RoundingVerdict {
  std::size_t boxes = 0;
  std::optional<std::string> proof;  ///< the file of docs/rounding-proof.md
  std::optional<Witness> witness;
  std::string obstacle;  ///< why it is undecided
};

/// Called with the numbers of settled and of all inequalities, from any thread.
using RoundingProgress = std::function<void(std::size_t settled, std::size_t total)>;

/// Decides the local inequalities of a rule that has passed check_rule, on the threads of the
/// current TBB arena. Unless the deadline passes, the verdict does not depend on their number.
RoundingVerdict prove_rounding(const RoundingRule& rule, const Deadline& deadline,
                               const RoundingProgress& on_progress = {});

}  // namespace clustercert
