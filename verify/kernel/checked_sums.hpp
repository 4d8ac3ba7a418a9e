// The sums of a packing have no bound that the format could state, so each step is checked.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <stdexcept>

#include "verify/dual_vector.hpp"

namespace clustercert::verifier {

/// The checker cannot go on, and so has no verdict. check_packing adds the file and the line.
class PastLimit : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] inline void fail_on_overflow() {
  throw PastLimit("a sum over the parts is past the limit of 128 bits");
}

inline Wide checked_sum(Wide first, Wide second) {
  Wide result = 0;
  if (__builtin_add_overflow(first, second, &result)) fail_on_overflow();
  return result;
}

inline Wide checked_difference(Wide first, Wide second) {
  Wide result = 0;
  if (__builtin_sub_overflow(first, second, &result)) fail_on_overflow();
  return result;
}

inline Wide checked_product(Wide first, Wide second) {
  Wide result = 0;
  if (__builtin_mul_overflow(first, second, &result)) fail_on_overflow();
  return result;
}

inline mpz_class big_integer_of(Wide value) {
  // The shift rounds down, so the low half counts as unsigned.
  return (mpz_class(static_cast<std::int64_t>(value >> 64)) << 64) +
         static_cast<std::uint64_t>(value);
}

}  // namespace clustercert::verifier
