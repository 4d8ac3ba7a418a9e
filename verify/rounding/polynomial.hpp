#pragma once

#include <gmpxx.h>

#include <array>
#include <vector>

namespace clustercert::verifier {

/// A polynomial in three variables with rational coefficients: a dense block of integers over one
/// positive denominator.
class Trivariate {
 public:
  using Exponents = std::array<int, 3>;

  /// Constants convert freely, so that formulas read as they do in the manual.
  Trivariate(const mpq_class& constant)
      : numerators_{constant.get_num()}, denominator_(constant.get_den()) {}
  Trivariate(int constant = 0) : Trivariate(mpq_class(constant)) {}
  static Trivariate variable(int index);

  friend Trivariate operator+(const Trivariate& left, const Trivariate& right);
  friend Trivariate operator-(const Trivariate& left, const Trivariate& right);
  friend Trivariate operator*(const Trivariate& left, const Trivariate& right);

  const mpz_class& denominator() const { return denominator_; }

  /// Roughly its memory, in limbs.
  std::size_t size() const {
    return limbs_ + kLimbsOfNumber * (numerators_.size() + 4) + mpz_size(denominator_.get_mpz_t());
  }

  /// Calls visit(exponents, numerator) for each coefficient other than 0.
  template <class Visitor>
  void for_each_term(const Visitor& visit) const {
    auto numerator = numerators_.begin();
    for (int i = 0; i <= degrees_[0]; ++i) {
      for (int j = 0; j <= degrees_[1]; ++j) {
        for (int k = 0; k <= degrees_[2]; ++k, ++numerator) {
          if (sgn(*numerator) != 0) visit(Exponents{i, j, k}, *numerator);
        }
      }
    }
  }

 private:
  /// What GMP and the allocator add to each.
  static constexpr std::size_t kLimbsOfNumber = 4;

  Trivariate(const Exponents& degrees, mpz_class denominator);
  static Trivariate sum(const Trivariate& left, int sign, const Trivariate& right);
  /// Adds factor · other, multiplied by the monomial `shift`, to the numerators.
  void add_multiple(const Trivariate& other, const mpz_class& factor, const Exponents& shift);

  Exponents degrees_{};
  std::vector<mpz_class> numerators_;
  mpz_class denominator_;
  std::size_t limbs_ = 0;  ///< of the numerators, roughly
};

}  // namespace clustercert::verifier
