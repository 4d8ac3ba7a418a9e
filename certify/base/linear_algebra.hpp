// The few dense routines that the search needs, on OpenBLAS. Matrices are stored by rows.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace clustercert {

template <class Number>
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns)
      : rows_(rows), columns_(columns), entries_(std::size_t{1} * rows * columns) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  Number* operator[](int row) { return entries_.data() + std::size_t{1} * row * columns_; }
  const Number* operator[](int row) const {
    return entries_.data() + std::size_t{1} * row * columns_;
  }

  /// Keeps the first rows, and fills new ones with zeros.
  void resize_rows(int rows) {
    rows_ = rows;
    entries_.resize(std::size_t{1} * rows * columns_);
  }

 private:
  int rows_ = 0;
  int columns_ = 0;
  std::vector<Number> entries_;
};

/// Keeps OpenBLAS from starting threads under ours.
/// The last one to end gives them back, since the process may have other uses for OpenBLAS.
class SerialBlas {
 public:
  SerialBlas();
  SerialBlas(const SerialBlas&) = delete;
  SerialBlas& operator=(const SerialBlas&) = delete;
  ~SerialBlas();
};

/// How many threads may be inside OpenBLAS at once. Each takes a buffer from a table of fixed size.
int most_blas_callers();

enum class Transpose { kNeither, kLeft, kRight };

// Each routine that takes `threads` gives a range of its result to each of so many tasks.

/// result = factor · left · right + keep · result, with one of the two transposed if asked.
void multiply(float factor, const Matrix<float>& left, const Matrix<float>& right,
              Transpose transpose, float keep, Matrix<float>& result, int threads = 1);

/// rows · symmetric, from the lower triangle of the second.
Matrix<float> times_symmetric(const Matrix<float>& rows, const Matrix<float>& symmetric,
                              int threads);

/// Sets the lower triangle of the result to the sum of each row's outer product with itself.
void sum_outer_products(const Matrix<float>& rows, Matrix<float>& result, int threads);

/// left · right, with one of the two transposed if asked.
Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right,
                       Transpose transpose);

/// The lower triangle of rows · rowsᵀ.
Matrix<double> row_products(const Matrix<double>& rows);

/// Replaces the lower triangle of a symmetric matrix by its Cholesky factor. False if the matrix
/// is not positive definite.
bool factor_cholesky(Matrix<double>& matrix);

/// A lower triangular L with L Lᵀ close to the squares, with the indices reversed. Column j is then
/// a square whose last j coefficients are 0, which the certificate leaves out.
/// It reads the lower triangle, and adds `padding` to the diagonal, three times as much in each
/// further attempt. Nothing if that does not help.
std::optional<Matrix<double>> reversed_factor(const Matrix<float>& squares, double padding,
                                              int attempts);

void solve_cholesky(const Matrix<double>& factor, std::vector<double>& right_side);

/// Replaces a symmetric matrix by its eigenvectors, one a row, and returns the eigenvalues in
/// increasing order; none if the method fails.
std::vector<float> decompose_symmetric(Matrix<float>& matrix);

/// Makes the rows orthonormal, with the same span. False if they are nearly dependent.
bool orthonormalize_rows(Matrix<float>& rows, int threads = 1);

}  // namespace clustercert
