// D − V depends on the rules and squares only through their first and second moments at the knots,
// and is linear in those. So the work at a point does not grow with the number of rules.
#pragma once

#include <array>
#include <vector>

#include "certify/base/linear_algebra.hpp"
#include "certify/rules/search/draft.hpp"

namespace clustercert::search {

/// For two knots: the means of p0·p0, p0·p1, p1·p0 and p1·p1, then the sum of f·f for each kind.
struct alignas(64) Products : std::array<double, 8> {};
inline constexpr int kFirstSquare = 4;

/// A draft's moments, or the coefficients of a linear function of them.
struct Moments {
  explicit Moments(int knots) : means(2 * knots), products(knots, knots) {}

  std::vector<double> means;  ///< as DraftRule::chances
  Matrix<Products> products;
};

Moments moments_of(const Draft& draft);

/// A linear function of the moments, as what one pivot rule or one square adds to it.
class Payoff {
 public:
  explicit Payoff(const Moments& coefficients);

  /// linear · x + x · quadratic · x / 2
  double of_rule(const std::vector<double>& chances) const;
  /// The gradient in the draft's weights and functions. It leaves α and ω of `gradient` alone.
  void differentiate(const Draft& draft, Draft& gradient) const;

  std::vector<double> linear;
  Matrix<double> quadratic;
  /// A square adds f · matrix · f / 2.
  std::array<Matrix<double>, kSquareKinds> by_kind;
};

}  // namespace clustercert::search
