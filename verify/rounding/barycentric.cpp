#include "verify/rounding/barycentric.hpp"

#include <algorithm>

#include "core/io/work.hpp"

namespace clustercert::verifier {

// Make the polynomial homogeneous with a variable h = 1. On the simplex, with u₁, u₂, u₃ in the
// order of the axes, h = λ₀ + u₁, u₁ = λ₁ + u₂, u₂ = λ₂ + u₃ and u₃ = λ₃.
BarycentricForm::BarycentricForm(const Trivariate& polynomial, const std::vector<int>& axes)
    : variables_(static_cast<int>(axes.size()) + 1) {
  polynomial.for_each_term([&](const Trivariate::Exponents& powers, const mpz_class&) {
    degree_ = std::max(degree_, powers[0] + powers[1] + powers[2]);
  });
  const std::size_t count = variables_ == 2 ? degree_ + 1 : place({0, degree_ + 1, 0, 0});
  work::spend(count, 2 * work::kStepsOfLimb);
  coefficients_.resize(count);
  polynomial.for_each_term([&](const Trivariate::Exponents& powers, const mpz_class& numerator) {
    Exponents exponents{degree_ - powers[0] - powers[1] - powers[2]};
    for (std::size_t k = 0; k < axes.size(); ++k) exponents[k + 1] = powers[axes[k]];
    coefficients_[place(exponents)] = numerator;
  });
  for (int k = 1; k < variables_; ++k) shear(k - 1, 1, k);
}

/// Monomials are ordered by their degree in λ₁ to λ₃, then in λ₂ and λ₃, then in λ₃.
std::size_t BarycentricForm::place(const Exponents& exponents) const {
  if (variables_ == 2) return exponents[1];
  const std::size_t last_two = exponents[2] + exponents[3];
  const std::size_t last_three = exponents[1] + last_two;
  return last_three * (last_three + 1) * (last_three + 2) / 6 + last_two * (last_two + 1) / 2 +
         exponents[3];
}

/// Calls visit(exponents) for each monomial in which the variable has the given exponent.
template <class Visitor>
void BarycentricForm::for_each_with(int variable, int exponent, const Visitor& visit) {
  const int left = degree_ - exponent;
  const int most = variables_ == 4 ? left : 0;
  for (int a = 0; a <= most; ++a) {
    for (int b = 0; a + b <= most; ++b) {
      const Exponents from_variable{exponent, left - a - b, a, b};
      Exponents exponents{};
      for (int k = 0; k < variables_; ++k)
        exponents[variable + k - (variable + k < variables_ ? 0 : variables_)] = from_variable[k];
      visit(exponents);
    }
  }
}

/// On average, a pass multiplies each coefficient by the factor half as often as the degree says.
void BarycentricForm::spend_on_pass(const mpz_class& factor) const {
  std::size_t longest = 0;
  for (const mpz_class& coefficient : coefficients_)
    longest = std::max(longest, work::limbs(coefficient));
  longest += degree_ * mpz_sizeinbase(factor.get_mpz_t(), 2) / GMP_NUMB_BITS + 1;
  // Each split above this form holds a copy that is no larger.
  work::require_room(coefficients_.size() * (longest + 4) * (moves_ + 1));
  work::spend(coefficients_.size() * longest,
              (degree_ / 2 + 1) * work::limbs(factor) + work::kStepsOfLimb);
}

/// Puts variable + factor · other for the variable. The monomials that differ only in those two
/// exponents form a polynomial in one variable, which is shifted by repeated synthetic division.
void BarycentricForm::shear(int variable, const mpz_class& factor, int other) {
  spend_on_pass(factor);
  const bool is_one = factor == 1;
  std::vector<mpz_class*> row(degree_ + 1);
  for (int top = 1; top <= degree_; ++top) {
    for_each_with(variable, top, [&](Exponents exponents) {
      if (exponents[other] != 0) return;
      for (; exponents[variable] >= 0; --exponents[variable], ++exponents[other])
        row[exponents[variable]] = &coefficients_[place(exponents)];
      for (int done = 0; done < top; ++done) {
        for (int exponent = top; exponent > done; --exponent) {
          if (is_one) {
            *row[exponent - 1] += *row[exponent];
          } else {
            mpz_addmul(row[exponent - 1]->get_mpz_t(), row[exponent]->get_mpz_t(),
                       factor.get_mpz_t());
          }
        }
      }
    });
  }
}

/// Multiplies the variable by `factor`, and each of the others by `rest`.
void BarycentricForm::scale(int variable, const mpz_class& factor, const mpz_class& rest) {
  spend_on_pass(factor * rest);
  mpz_class multiplier;
  mpz_pow_ui(multiplier.get_mpz_t(), rest.get_mpz_t(), degree_);
  for (int exponent = 0; exponent <= degree_; ++exponent) {
    for_each_with(variable, exponent, [&](const Exponents& exponents) {
      coefficients_[place(exponents)] *= multiplier;
    });
    multiplier = multiplier / rest * factor;
  }
}

bool BarycentricForm::has_negative_coefficient() const {
  return std::ranges::any_of(coefficients_, [](const mpz_class& value) { return value < 0; });
}

// With share = a/c and μ the new vertex's coordinate, λ(moved) = a·(μ/c), and λ(fixed) gains
// (c − a)·(μ/c). The last step multiplies the whole form by a power of c.
void BarycentricForm::move_vertex(int moved, int fixed, const mpq_class& share) {
  ++moves_;
  if (share.get_num() != 1) scale(moved, share.get_num(), 1);
  shear(fixed, share.get_den() - share.get_num(), moved);
  scale(moved, 1, share.get_den());
}

}  // namespace clustercert::verifier
