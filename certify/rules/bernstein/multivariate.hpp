#pragma once

#include <gmpxx.h>

#include <array>
#include <memory>
#include <vector>

namespace clustercert {

/// A polynomial with rational coefficients in four variables, on FLINT.
class Multivariate {
 public:
  static constexpr int kVariables = 4;

  struct Term {
    std::array<int, kVariables> exponents;
    mpz_class coefficient;
  };

  /// Constants convert freely, so that formulas read as they are written on paper.
  Multivariate(const mpq_class& constant);
  Multivariate(int constant = 0) : Multivariate(mpq_class(constant)) {}
  static Multivariate variable(int index);

  friend Multivariate operator+(const Multivariate& left, const Multivariate& right);
  friend Multivariate operator-(const Multivariate& left, const Multivariate& right);
  friend Multivariate operator*(const Multivariate& left, const Multivariate& right);

  Multivariate derivative(int variable) const;
  mpq_class at(const std::array<mpq_class, kVariables>& point) const;
  /// The terms of a positive multiple that has coprime integer coefficients.
  std::vector<Term> integer_terms() const;

 private:
  struct Body;
  explicit Multivariate(std::shared_ptr<const Body> body) : body_(std::move(body)) {}
  template <class Operation, class... Operands>
  static Multivariate result_of(Operation operation, Operands... operands);

  std::shared_ptr<const Body> body_;
};

}  // namespace clustercert
