// LAPACK stores by columns, so its upper triangle is our lower one.
#include "certify/base/linear_algebra.hpp"

#include <cblas.h>
#include <lapack.h>

#include <algorithm>
#include <charconv>
#include <mutex>
#include <string_view>

#include "certify/base/loop.hpp"

namespace clustercert {

namespace {

std::mutex serial_mutex;
int serial_users = 0;
int threads_before = 1;

}  // namespace

SerialBlas::SerialBlas() {
  const std::scoped_lock lock(serial_mutex);
  if (serial_users++ > 0) return;
  threads_before = openblas_get_num_threads();
  openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
  const std::scoped_lock lock(serial_mutex);
  if (--serial_users == 0) openblas_set_num_threads(threads_before);
}

int most_blas_callers() {
  static const int most = [] {
    // The table has two buffers for each thread that OpenBLAS was built for, and never fewer.
    constexpr int kLeastBuffers = 50;
    constexpr std::string_view kKey = "MAX_THREADS=";
    const std::string_view build = openblas_get_config();
    int built_for = 1;
    if (const std::size_t at = build.find(kKey); at != std::string_view::npos)
      std::from_chars(build.data() + at + kKey.size(), build.data() + build.size(), built_for);
    // Each thread of its own pool holds one for good.
    return std::max(kLeastBuffers, 2 * built_for) - std::min(built_for, openblas_get_num_procs());
  }();
  return most;
}

void multiply(float factor, const Matrix<float>& left, const Matrix<float>& right,
              Transpose transpose, float keep, Matrix<float>& result, int threads) {
  const bool flip_left = transpose == Transpose::kLeft;
  in_ranges(result.rows(), threads, false, [&](int first, int end) {
    cblas_sgemm(CblasRowMajor, flip_left ? CblasTrans : CblasNoTrans,
                transpose == Transpose::kRight ? CblasTrans : CblasNoTrans, end - first,
                result.columns(), flip_left ? left.rows() : left.columns(), factor,
                flip_left ? left[0] + first : left[first], left.columns(), right[0],
                right.columns(), keep, result[first], result.columns());
  });
}

Matrix<float> times_symmetric(const Matrix<float>& rows, const Matrix<float>& symmetric,
                              int threads) {
  Matrix<float> result(rows.rows(), rows.columns());
  in_ranges(rows.rows(), threads, false, [&](int first, int end) {
    cblas_ssymm(CblasRowMajor, CblasRight, CblasLower, end - first, rows.columns(), 1, symmetric[0],
                symmetric.columns(), rows[first], rows.columns(), 1, result[first],
                result.columns());
  });
  return result;
}

void sum_outer_products(const Matrix<float>& rows, Matrix<float>& result, int threads) {
  in_ranges(result.rows(), threads, true, [&](int first, int end) {
    cblas_ssyrk(CblasRowMajor, CblasLower, CblasTrans, end - first, rows.rows(), 1, rows[0] + first,
                rows.columns(), 0, result[first] + first, result.columns());
    if (first == 0) return;
    cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, end - first, first, rows.rows(), 1,
                rows[0] + first, rows.columns(), rows[0], rows.columns(), 0, result[first],
                result.columns());
  });
}

Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right,
                       Transpose transpose) {
  const bool flip_left = transpose == Transpose::kLeft;
  const bool flip_right = transpose == Transpose::kRight;
  Matrix<double> result(flip_left ? left.columns() : left.rows(),
                        flip_right ? right.rows() : right.columns());
  if (left.rows() == 0 || right.rows() == 0) return result;
  cblas_dgemm(CblasRowMajor, flip_left ? CblasTrans : CblasNoTrans,
              flip_right ? CblasTrans : CblasNoTrans, result.rows(), result.columns(),
              flip_left ? left.rows() : left.columns(), 1, left[0], left.columns(), right[0],
              right.columns(), 0, result[0], result.columns());
  return result;
}

Matrix<double> row_products(const Matrix<double>& rows) {
  Matrix<double> products(rows.rows(), rows.rows());
  cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, rows.rows(), rows.columns(), 1, rows[0],
              rows.columns(), 0, products[0], products.columns());
  return products;
}

bool factor_cholesky(Matrix<double>& matrix) {
  const int size = matrix.rows();
  int status = 0;
  LAPACK_dpotrf("U", &size, matrix[0], &size, &status);
  return status == 0;
}

std::optional<Matrix<double>> reversed_factor(const Matrix<float>& squares, double padding,
                                              int attempts) {
  const int size = squares.rows();
  for (int attempt = 0; attempt < attempts; ++attempt, padding *= 3) {
    Matrix<double> factor(size, size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j <= i; ++j) factor[i][j] = squares[size - 1 - j][size - 1 - i];
      factor[i][i] += padding;
    }
    if (factor_cholesky(factor)) return factor;
  }
  return std::nullopt;
}

void solve_cholesky(const Matrix<double>& factor, std::vector<double>& right_side) {
  for (const auto transpose : {CblasNoTrans, CblasTrans}) {
    cblas_dtrsv(CblasRowMajor, CblasLower, transpose, CblasNonUnit, factor.rows(), factor[0],
                factor.columns(), right_side.data(), 1);
  }
}

std::vector<float> decompose_symmetric(Matrix<float>& matrix) {
  const int size = matrix.rows();
  const int work_size = 1 + 70 * size + 2 * size * size;
  const int index_size = 3 + 5 * size;
  std::vector<float> values(size);
  std::vector<float> work(work_size);
  std::vector<int> indices(index_size);
  int status = 0;
  LAPACK_ssyevd("V", "L", &size, matrix[0], &size, values.data(), work.data(), &work_size,
                indices.data(), &index_size, &status);
  if (status != 0) values.clear();
  return values;
}

bool orthonormalize_rows(Matrix<float>& rows, int threads) {
  const int count = rows.rows();
  Matrix<float> products(count, count);
  multiply(1, rows, rows, Transpose::kRight, 0, products, threads);
  int status = 0;
  LAPACK_spotrf("U", &count, products[0], &count, &status);
  if (status != 0) return false;
  in_ranges(rows.columns(), threads, false, [&](int first, int end) {
    cblas_strsm(CblasRowMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, count,
                end - first, 1, products[0], count, rows[0] + first, rows.columns());
  });
  return true;
}

}  // namespace clustercert
