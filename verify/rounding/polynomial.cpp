#include "verify/rounding/polynomial.hpp"

#include <algorithm>
#include <utility>

#include "core/io/work.hpp"

namespace clustercert::verifier {

Trivariate::Trivariate(const Exponents& degrees, mpz_class denominator)
    : degrees_(degrees),
      numerators_((degrees[0] + 1) * (degrees[1] + 1) * (degrees[2] + 1)),
      denominator_(std::move(denominator)) {
  work::spend(numerators_.size(), 2 * work::kStepsOfLimb);
  // For the product or the least common multiple that it is, and for dividing by its factors.
  work::spend(work::limbs(denominator_) + 10, work::limbs(denominator_) + 20);
}

Trivariate Trivariate::variable(int index) {
  Exponents degrees{};
  degrees[index] = 1;
  Trivariate result(degrees, 1);
  result.numerators_.back() = 1;
  return result;
}

void Trivariate::add_multiple(const Trivariate& other, const mpz_class& factor,
                              const Exponents& shift) {
  work::spend(other.numerators_.size());
  other.for_each_term([&](const Exponents& exponents, const mpz_class& numerator) {
    int place = 0;
    for (int i = 0; i < 3; ++i) place = place * (degrees_[i] + 1) + exponents[i] + shift[i];
    const std::size_t length = work::limbs(factor) + work::limbs(numerator);
    const std::size_t growth = length - std::min(length, work::limbs(numerators_[place]) + 1);
    work::spend(10 + work::limbs(factor) * work::limbs(numerator) + work::kStepsOfLimb * growth);
    limbs_ += growth;
    mpz_addmul(numerators_[place].get_mpz_t(), factor.get_mpz_t(), numerator.get_mpz_t());
    if (growth > 0) work::require_room(limbs_);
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
