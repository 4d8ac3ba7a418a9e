// y = (from + to·x²)/(1 + x²) maps the real line onto [from, to). A polynomial in x is nonnegative
// everywhere exactly if it leads with a positive coefficient and has no real root of odd order.

#include "certify/cluster/polynomial_sign.hpp"

#include "certify/base/flint.hpp"

namespace clustercert {
namespace {

/// Multiplies a polynomial in x² by low + high·x².
void multiply_by_linear(Polynomial& polynomial, const mpq_class& low, const mpq_class& high) {
  polynomial.emplace_back(0);
  for (auto i = polynomial.size(); i-- > 0;) {
    polynomial[i] *= low;
    if (i > 0) polynomial[i] += high * polynomial[i - 1];
  }
}

/// (1 + x²)^degree · p(y), as a polynomial in x².
Polynomial on_real_line(const Polynomial& polynomial, const mpq_class& from, const mpq_class& to) {
  Polynomial result;
  Polynomial power{1};
  for (auto k = polynomial.size(); k-- > 0;) {
    multiply_by_linear(result, from, to);
    for (std::size_t i = 0; i < result.size(); ++i) result[i] += polynomial[k] * power[i];
    multiply_by_linear(power, 1, 1);
  }
  while (!result.empty() && result.back() == 0) result.pop_back();
  return result;
}

}  // namespace

bool is_nonnegative(const Polynomial& polynomial, const mpq_class& from, const mpq_class& to) {
  const Polynomial even = on_real_line(polynomial, from, to);
  if (even.size() <= 1 || even.back() < 0) return even.empty() || even.back() > 0;

  mpz_class denominator = 1;
  for (const mpq_class& coefficient : even) denominator = lcm(denominator, coefficient.get_den());
  FlintObject<fmpz_poly_struct, fmpz_poly_clear> integral(fmpz_poly_init);
  for (std::size_t i = 0; i < even.size(); ++i) {
    const FlintInteger coefficient(mpz_class(even[i] * denominator));
    fmpz_poly_set_coeff_fmpz(integral.get(), static_cast<slong>(2 * i), coefficient.get());
  }
  FlintObject<fmpz_poly_factor_struct, fmpz_poly_factor_clear> factors(fmpz_poly_factor_init);
  fmpz_poly_factor_squarefree(factors.get(), integral.get());
  for (slong i = 0; i < factors.get()->num; ++i) {
    if (factors.get()->exp[i] % 2 == 1 && fmpz_poly_num_real_roots(factors.get()->p + i) > 0) {
      return false;
    }
  }
  return true;
}

}  // namespace clustercert
