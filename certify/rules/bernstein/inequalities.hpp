#pragma once

// The local inequalities D ≥ V of a rule, as polynomials (docs/theorem.md). Variable i, for i < 3,
// runs from 0 to 1 across the piece of the i-th pair. Variable 3 is the triple value t.

#include <array>
#include <vector>

#include "certify/rules/bernstein/multivariate.hpp"
#include "core/formats/rounding_rule.hpp"

namespace clustercert {

/// The pieces of a triangle's three pairs, in increasing order.
using Box = std::array<int, 3>;

inline constexpr int kTripleVariable = 3;

class Inequalities {
 public:
  /// Prepares what the boxes share, in parallel. The rule must outlive this.
  explicit Inequalities(const RoundingRule& rule);

  std::vector<Box> boxes() const;

  /// y on a piece, in the given variable.
  const Multivariate& pair_value(int variable, int piece) const { return side(variable, piece).y; }
  /// A polynomial in y, on a piece, in variable 0.
  Multivariate on_piece(const Polynomial& polynomial, int piece) const;

  /// (2 − y)(D − V), in variable 0.
  Multivariate pair(int piece) const;
  /// (2 − y₀)(2 − y₁)(2 − y₂)(D − V).
  Multivariate triangle(const Box& box) const;

 private:
  /// One pair's functions on one piece.
  struct Side {
    Multivariate y;
    Multivariate budget;                ///< times 2 − y
    std::vector<Multivariate> means;    ///< μ, by rule
    std::vector<Multivariate> slopes;   ///< γ, by rule
    std::vector<Multivariate> weights;  ///< f, by square
  };
  /// What the two pairs at a pivot contribute, times their two denominators.
  struct Corner {
    Multivariate decided;           ///< the chance that either end of the opposite pair joins
    Multivariate owed_if_positive;  ///< that pair's payment, and the part of V without its value
    Multivariate owed_if_negative;
    Multivariate owed_per_value;
  };

  Side make_side(int variable, int piece) const;
  Corner make_corner(const Side& left, const Side& right) const;
  const Side& side(int variable, int piece) const { return sides_[variable][piece]; }

  const RoundingRule& rule_;
  std::array<std::vector<Side>, 3> sides_;
  /// By the opposite pair's variable, then by the greater piece and the lesser.
  std::array<std::vector<std::vector<Corner>>, 3> corners_;
};

}  // namespace clustercert
