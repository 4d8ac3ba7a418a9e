#include "certify/semidefinite/positive_part.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"
#include "certify/semidefinite/small_eigen.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

CLUSTERCERT_VECTORIZED void normalize_rows(Matrix<float>& rows) {
  for (int i = 0; i < rows.rows(); ++i) {
    float* const row = rows[i];
    const int count = rows.columns();
    float squares = 1e-30F;
#pragma omp simd reduction(+ : squares)
    for (int j = 0; j < count; ++j) squares += row[j] * row[j];
    const float scale = 1 / std::sqrt(squares);
    for (int j = 0; j < count; ++j) row[j] *= scale;
  }
}

/// Removes from each row its part in the span of the orthonormal `basis`.
void remove_span(Matrix<float>& rows, const Matrix<float>& basis, int threads) {
  Matrix<float> overlaps(rows.rows(), basis.rows());
  multiply(1, rows, basis, Transpose::kRight, 0, overlaps, threads);
  multiply(-1, overlaps, basis, Transpose::kNeither, 1, rows, threads);
}

Matrix<float> stacked(Matrix<float> top, const Matrix<float>& bottom) {
  const int offset = top.rows();
  top.resize_rows(offset + bottom.rows());
  std::copy_n(bottom[0], bottom.rows() * bottom.columns(), top[offset]);
  return top;
}

/// As decompose_symmetric, from the lower triangle.
std::vector<float> eigenvalues_of(Matrix<float>& matrix) {
  if (matrix.rows() <= tuning::semidefinite::kLargestSmallMatrix) return decompose_small(matrix);
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < i; ++j) matrix[j][i] = matrix[i][j];
  }
  return decompose_symmetric(matrix);
}

}  // namespace

void PositivePart::start_from(Matrix<float> vectors) {
  // Tracking orthonormalises once more, which single precision needs.
  vectors_ = orthonormalize_rows(vectors) ? std::move(vectors) : Matrix<float>();
}

void PositivePart::project(const Matrix<float>& matrix, bool exactly, Matrix<float>& result,
                           int threads) {
  const int tracked = vectors_.rows();
  was_exact_ = exactly || tracked == 0 ||
               tracked > tuning::semidefinite::kLargestTrackedShare * matrix.rows() ||
               !track(matrix, threads);
  if (was_exact_) decompose(matrix);

  const int rank = static_cast<int>(std::ranges::count_if(values_, [](float v) { return v > 0; }));
  Matrix<float> roots(std::max(rank, 1), matrix.rows());
  for (int i = 0; i < rank; ++i) {
    const float root = std::sqrt(values_[i]);
    for (int j = 0; j < roots.columns(); ++j) roots[i][j] = root * vectors_[i][j];
  }
  sum_outer_products(roots, result, threads);
}

Matrix<float> PositivePart::keep_leading(const Matrix<float>& vectors,
                                         const std::vector<float>& values) {
  const int count = static_cast<int>(values.size());
  const int positive = static_cast<int>(values.end() - std::ranges::upper_bound(values, 0.0F));
  Matrix<float> leading(
      std::min<int>(count, std::max(positive + tuning::semidefinite::kSpareVectors, least_width_)),
      vectors.columns());
  values_.clear();
  for (int i = 0; i < leading.rows(); ++i) {
    values_.push_back(values[count - 1 - i]);
    std::copy_n(vectors[count - 1 - i], vectors.columns(), leading[i]);
  }
  return leading;
}

void PositivePart::decompose(const Matrix<float>& matrix) {
  Matrix<float> vectors = matrix;
  const std::vector<float> values = eigenvalues_of(vectors);
  vectors_ = keep_leading(vectors, values);
}

// One Rayleigh–Ritz step on the span of the vectors and their images.
bool PositivePart::track(const Matrix<float>& matrix, int threads) {
  if (!orthonormalize_rows(vectors_, threads)) return false;
  const Matrix<float> images = times_symmetric(vectors_, matrix, threads);
  Matrix<float> residuals = images;
  // The residuals are small beside the images, so single precision needs two passes.
  for (int pass = 0; pass < 2; ++pass) {
    remove_span(residuals, vectors_, threads);
    normalize_rows(residuals);
    if (!orthonormalize_rows(residuals, threads)) return false;
  }
  const Matrix<float> basis = stacked(vectors_, residuals);
  Matrix<float> small(basis.rows(), basis.rows());
  multiply(1, stacked(images, times_symmetric(residuals, matrix, threads)), basis,
           Transpose::kRight, 0, small, threads);
  const std::vector<float> values = eigenvalues_of(small);
  if (values.empty()) return false;
  const Matrix<float> leading = keep_leading(small, values);
  vectors_ = Matrix<float>(leading.rows(), basis.columns());
  multiply(1, leading, basis, Transpose::kNeither, 1, vectors_, threads);
  return true;
}

}  // namespace clustercert
