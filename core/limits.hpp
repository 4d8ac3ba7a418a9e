// Sizes past which input is refused, so that a small file cannot demand unbounded memory.
#pragma once

#include <cstddef>

namespace clustercert::limits {

inline constexpr int kVertices = 50'000'000;
inline constexpr std::size_t kDigits = 20'000;
inline constexpr std::size_t kLineBytes = std::size_t{64} << 20;

/// Vertices in one pivot's universe, the pivot included. Both binaries hold it as a matrix.
inline constexpr int kUniverse = 4096;
/// Vertices and listed pairs, summed over the cases of a tree that wait to be checked.
inline constexpr std::size_t kWaitingCases = std::size_t{1} << 24;
/// Of a polynomial in a rounding rule.
inline constexpr std::size_t kDegree = 32;
/// Splits from a simplex of a rounding proof to a leaf.
inline constexpr int kSubdivisionDepth = 150;

}  // namespace clustercert::limits
