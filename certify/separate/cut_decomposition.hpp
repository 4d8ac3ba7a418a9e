#pragma once

#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/base/linear_algebra.hpp"
#include "certify/base/random.hpp"

namespace clustercert {

/// The matrix with `coefficient` on rows × columns, and 0 elsewhere. The sets are 0/1 vectors.
struct CutMatrix {
  std::vector<char> rows;
  std::vector<char> columns;
  double coefficient = 0;
};

/// A sum of cut matrices that differs from a square matrix of order n by at most δ·n·√(|R||S|) on
/// every R × S. Each step takes a dense rectangle out of the remainder, which lowers its Frobenius
/// norm. Nothing if that takes more than `most` cuts, or the time runs out.
///
/// Without `random`, rectangles come from the remainder's leading singular vectors, and it ends
/// when the spectral norm is at most δ·n. With it they come from sampled columns, and it ends when
/// many samples find none that is too heavy; the bound is then only likely.
std::optional<std::vector<CutMatrix>> decompose_into_cuts(Matrix<float> matrix, double accuracy,
                                                          std::size_t most, Random* random,
                                                          const Deadline& deadline);

}  // namespace clustercert
