#pragma once

#include <algorithm>
#include <vector>

#include "certify/base/linear_algebra.hpp"

namespace clustercert {

/// The positive semidefinite part of a symmetric matrix that changes slowly. Only a few
/// eigenvalues are positive, so their eigenvectors are tracked from one call to the next, at the
/// cost of a few thin products in place of a full decomposition.
class PositivePart {
 public:
  /// Approximate, unless `exactly` is set or tracking would not be cheaper. Both matrices are
  /// lower triangles.
  void project(const Matrix<float>& matrix, bool exactly, Matrix<float>& result, int threads = 1);

  bool was_exact() const { return was_exact_; }

  /// Starts from these vectors, one a row, which need not be orthogonal.
  void start_from(Matrix<float> vectors);

  /// Tracks at least so many vectors, once it has them. An eigenvalue that falls just under 0 often
  /// comes back, and the next few steps are wrong if its vector is gone.
  void keep_at_least(int width) { least_width_ = std::max(least_width_, width); }

  const Matrix<float>& vectors() const { return vectors_; }

 private:
  bool track(const Matrix<float>& matrix, int threads);
  void decompose(const Matrix<float>& matrix);

  /// Takes the top of a spectrum, with a margin of vectors below zero.
  Matrix<float> keep_leading(const Matrix<float>& vectors, const std::vector<float>& values);

  Matrix<float> vectors_;      ///< orthonormal rows
  std::vector<float> values_;  ///< in decreasing order
  bool was_exact_ = false;
  int least_width_ = 0;
};

}  // namespace clustercert
