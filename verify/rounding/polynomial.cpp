#include "verify/rounding/polynomial.hpp"

#include <algorithm>
#include <utility>

namespace clustercert::verifier {

Trivariate::Trivariate(const Exponents& degrees, mpz_class denominator)
    : degrees_(degrees),
      numerators_((degrees[0] + 1) * (degrees[1] + 1) * (degrees[2] + 1)),
      denominator_(std::move(denominator)) {}

Trivariate Trivariate::variable(int index) {
  Exponents degrees{};
  degrees[index] = 1;
  Trivariate result(degrees, 1);
  result.numerators_.back() = 1;
  return result;
}

void Trivariate::add_multiple(const Trivariate& other, const mpz_class& factor,
                              const Exponents& shift) {
  other.for_each_term([&](const Exponents& exponents, const mpz_class& numerator) {
    int place = 0;
    for (int i = 0; i < 3; ++i) place = place * (degrees_[i] + 1) + exponents[i] + shift[i];
    mpz_addmul(numerators_[place].get_mpz_t(), factor.get_mpz_t(), numerator.get_mpz_t());
  });
}

Trivariate Trivariate::sum(const Trivariate& left, int sign, const Trivariate& right) {
  Exponents degrees{};
  for (int i = 0; i < 3; ++i) degrees[i] = std::max(left.degrees_[i], right.degrees_[i]);
  Trivariate result(degrees, lcm(left.denominator_, right.denominator_));
  result.add_multiple(left, result.denominator_ / left.denominator_, {});
  result.add_multiple(right, sign * result.denominator_ / right.denominator_, {});
  return result;
}

Trivariate operator+(const Trivariate& left, const Trivariate& right) {
  return Trivariate::sum(left, 1, right);
}

Trivariate operator-(const Trivariate& left, const Trivariate& right) {
  return Trivariate::sum(left, -1, right);
}

Trivariate operator*(const Trivariate& left, const Trivariate& right) {
  Trivariate::Exponents degrees{};
  for (int i = 0; i < 3; ++i) degrees[i] = left.degrees_[i] + right.degrees_[i];
  Trivariate result(degrees, left.denominator_ * right.denominator_);
  left.for_each_term([&](const Trivariate::Exponents& exponents, const mpz_class& numerator) {
    result.add_multiple(right, numerator, exponents);
  });
  return result;
}

}  // namespace clustercert::verifier
