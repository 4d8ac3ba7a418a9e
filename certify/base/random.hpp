#pragma once

#include <cstdint>
#include <random>

namespace clustercert {

using Random = std::mt19937_64;

/// Nearly uniform on 0 to count − 1.
inline std::uint64_t random_below(Random& random, std::uint64_t count) { return random() % count; }

/// Uniform on [0, 1).
inline double random_fraction(Random& random) {
  return static_cast<double>(random() >> 11) * 0x1p-53;
}

}  // namespace clustercert
