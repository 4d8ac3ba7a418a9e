#include "certify/semidefinite/small_eigen.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

/// Rows are padded with zeros to whole vector registers, so no loop has a scalar tail.
constexpr int kRegister = 8;
int padded(int count) { return (count + kRegister - 1) / kRegister * kRegister; }

[[gnu::always_inline]] inline float dot(const float* left, const float* right, int width) {
  float sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(kRegister)
  for (int i = 0; i < width; ++i) sum += left[i] * right[i];
  return sum;
}

[[gnu::always_inline]] inline void add_multiple(float* row, float factor, const float* other,
                                                int width) {
#pragma omp simd simdlen(kRegister)
  for (int i = 0; i < width; ++i) row[i] += factor * other[i];
}

struct Tridiagonal {
  std::vector<float> diagonal;
  std::vector<float> beside;  ///< entry i joins rows i and i + 1
};

/// Householder's reflections, from the last row up. Row i is left holding the u of its reflection
/// I − u uᵀ.
CLUSTERCERT_VECTORIZED void tridiagonalize(Matrix<float>& matrix, Tridiagonal& result) {
  std::vector<float> image(matrix.columns());
  for (int last = matrix.rows() - 1; last >= 0; --last) {
    float* const normal = matrix[last];
    result.diagonal[last] = normal[last];
    std::fill(normal + last, normal + matrix.columns(), 0.0F);
    const int width = padded(last);
    const float squares = dot(normal, normal, width);
    if (squares < std::numeric_limits<float>::min()) {
      std::fill_n(normal, width, 0.0F);
      continue;
    }
    const float length = std::copysign(std::sqrt(squares), normal[last - 1]);
    const float scale = 1 / std::sqrt(squares + length * normal[last - 1]);
    result.beside[last - 1] = -length;
    normal[last - 1] += length;
    for (int i = 0; i < width; ++i) normal[i] *= scale;

    float* const p = image.data();
    std::fill_n(p, width, 0.0F);
    for (int i = 0; i < last; ++i) add_multiple(p, normal[i], matrix[i], width);
    add_multiple(p, -dot(p, normal, width) / 2, normal, width);
    for (int i = 0; i < last; ++i) {
      float* const row = matrix[i];
      const float along_normal = normal[i];
      const float along_image = p[i];
#pragma omp simd simdlen(kRegister)
      for (int j = 0; j < width; ++j) row[j] -= along_normal * p[j] + along_image * normal[j];
    }
  }
}

/// The product of the reflections, whose rows are the basis in which the matrix is tridiagonal.
CLUSTERCERT_VECTORIZED void multiply_out(const Matrix<float>& normals, Matrix<float>& basis) {
  for (int i = 0; i < basis.rows(); ++i) basis[i][i] = 1;
  for (int last = 1; last < basis.rows(); ++last) {
    const int width = padded(last);
    for (int i = 0; i < last; ++i)
      add_multiple(basis[i], -dot(basis[i], normals[last], width), normals[last], width);
  }
}

/// The QL method with Wilkinson's shift. False if it does not converge.
CLUSTERCERT_VECTORIZED bool diagonalize(Tridiagonal& form, Matrix<float>& basis) {
  constexpr int kMostSweepsPerValue = 30;
  // The caller has scaled the greatest entry to 1.
  constexpr float kNegligible = std::numeric_limits<float>::epsilon();
  float* const d = form.diagonal.data();
  float* const e = form.beside.data();
  const int size = basis.rows();
  const int width = basis.columns();
  for (int first = 0, sweeps = 0; first < size;) {
    int last = first;
    while (last + 1 < size && std::abs(e[last]) > kNegligible) ++last;
    if (last == first) {
      ++first;
      continue;
    }
    if (++sweeps > kMostSweepsPerValue * size) return false;
    const float half = (d[first + 1] - d[first]) / (2 * e[first]);
    float chased =
        d[last] - d[first] + e[first] / (half + std::copysign(std::sqrt(half * half + 1), half));
    float sine = 1;
    float cosine = 1;
    float moved = 0;
    for (int i = last - 1; i >= first; --i) {
      const float bulge = sine * e[i];
      const float kept = cosine * e[i];
      const float radius = std::sqrt(bulge * bulge + chased * chased);
      const bool has_underflowed = radius < 0x1p-60F;
      e[i + 1] = radius;
      sine = has_underflowed ? 0 : bulge / radius;
      cosine = has_underflowed ? 1 : chased / radius;
      const float lower = d[i + 1] - moved;
      const float mixed = (d[i] - lower) * sine + 2 * cosine * kept;
      moved = sine * mixed;
      d[i + 1] = lower + moved;
      chased = cosine * mixed - kept;
      float* const above = basis[i];
      float* const below = basis[i + 1];
#pragma omp simd simdlen(kRegister)
      for (int j = 0; j < width; ++j) {
        const float old = below[j];
        below[j] = sine * above[j] + cosine * old;
        above[j] = cosine * above[j] - sine * old;
      }
    }
    d[first] -= moved;
    e[first] = chased;
    e[last] = 0;
  }
  return true;
}

}  // namespace

std::vector<float> decompose_small(Matrix<float>& matrix) {
  const int size = matrix.rows();
  float largest = std::numeric_limits<float>::min();
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) largest = std::max(largest, std::abs(matrix[i][j]));
  }
  Matrix<float> scaled(size, padded(size));
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) scaled[i][j] = scaled[j][i] = matrix[i][j] / largest;
  }
  Tridiagonal form{std::vector<float>(size), std::vector<float>(size)};
  tridiagonalize(scaled, form);
  Matrix<float> basis(size, padded(size));
  multiply_out(scaled, basis);
  if (!diagonalize(form, basis) ||
      !std::isfinite(std::accumulate(form.diagonal.begin(), form.diagonal.end(), 0.0F)))
    return {};

  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int i) { return form.diagonal[i]; });
  std::vector<float> values(size);
  for (int i = 0; i < size; ++i) {
    values[i] = largest * form.diagonal[order[i]];
    std::copy_n(basis[order[i]], size, matrix[i]);
  }
  return values;
}

}  // namespace clustercert
