// Small conversions between exact and machine numbers.
#pragma once

#include <gmpxx.h>

#include <vector>

namespace clustercert {

inline mpz_class floor_of(const mpq_class& value) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

inline mpz_class ceiling_of(const mpq_class& value) { return -floor_of(-value); }

/// numerator / denominator in lowest terms, which mpq_class's constructor does not ensure.
inline mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class value(numerator, denominator);
  value.canonicalize();
  return value;
}

inline mpq_class sum_of(const std::vector<mpq_class>& values) {
  mpq_class sum;
  for (const mpq_class& value : values) sum += value;
  return sum;
}

}  // namespace clustercert
