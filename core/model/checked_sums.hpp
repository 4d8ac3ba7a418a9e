// 128-bit arithmetic that throws where it would wrap around. It is for the sums of a packing, which
// have no bound that the format could state.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <stdexcept>

namespace clustercert {

using Wide = __int128;

/// A check cannot go on, and so has no verdict. Whoever catches it adds the file and the line.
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

}  // namespace clustercert
