#pragma once

// The single inequalities that a rounding proof consists of.

#include <optional>
#include <string>

#include "certify/rules/bernstein/inequalities.hpp"
#include "certify/rules/bernstein/rounding_proof.hpp"
#include "certify/rules/bernstein/subdivision.hpp"

namespace clustercert {

struct Attempt {
  Finding finding = Finding::kOutOfNodes;
  std::string text;  ///< the proof's lines
  std::optional<Witness> witness;
};

/// The `piece` block: every chance lies in [0, 1], and D ≥ V for a pair.
Attempt attempt_piece(const RoundingRule& rule, const Inequalities& inequalities, int piece,
                      Subdivision subdivision);

/// The `box` block: D ≥ V for a triangle, on each face of the feasible region.
Attempt attempt_box(const RoundingRule& rule, const Inequalities& inequalities, const Box& box,
                    Subdivision subdivision);

}  // namespace clustercert
