#pragma once

#include <gmpxx.h>

#include <array>
#include <vector>

#include "verify/rounding/polynomial.hpp"

namespace clustercert::verifier {

/// A positive multiple of a polynomial on a simplex, written as a homogeneous form in the
/// barycentric coordinates λ ≥ 0. Its coefficients are the Bernstein coefficients times positive
/// multinomials. If none is negative, then the polynomial is nowhere negative on the simplex.
class BarycentricForm {
 public:
  /// On the simplex whose vertex 0 is the origin, and whose vertex k is vertex k − 1 plus the unit
  /// vector of axes[k − 1]. There are three axes, or only the one that the polynomial uses.
  BarycentricForm(const Trivariate& polynomial, const std::vector<int>& axes);

  bool has_negative_coefficient() const;

  /// Moves vertex `moved` to share · moved + (1 − share) · fixed, where 0 < share < 1.
  void move_vertex(int moved, int fixed, const mpq_class& share);

 private:
  using Exponents = std::array<int, 4>;

  std::size_t place(const Exponents& exponents) const;
  template <class Visitor>
  void for_each_with(int variable, int exponent, const Visitor& visit);
  void spend_on_pass(const mpz_class& factor) const;
  void shear(int variable, const mpz_class& factor, int other);
  void scale(int variable, const mpz_class& factor, const mpz_class& rest);

  int degree_ = 0;
  int variables_;
  std::size_t moves_ = 0;
  std::vector<mpz_class> coefficients_;
};

}  // namespace clustercert::verifier
