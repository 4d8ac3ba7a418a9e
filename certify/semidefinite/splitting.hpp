#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "certify/base/linear_algebra.hpp"
#include "certify/base/loop.hpp"
#include "certify/semidefinite/positive_part.hpp"

namespace clustercert {

/// Douglas–Rachford splitting (ADMM) in single precision, for the greatest inner product of an
/// objective with a matrix that is positive semidefinite and lies in a polyhedron. With Z the
/// positive part of the iterate A, a step projects 2Z − A + objective / penalty onto the
/// polyhedron, giving Y, and moves A along Y − Z.
///
/// At every step, penalty · (Z − A) is a sum of squares. The iterates spiral around the solution,
/// so a *running mean* of the squares and of the multipliers proves far more than the last ones do.
///
/// It may ask only that some *blocks* on the diagonal are positive semidefinite. That is weaker,
/// far cheaper, and gives each thread its own. Outside the blocks Z is A.
///
/// Only the lower triangles of all matrices are kept.
class Splitting {
 public:
  struct Pace {
    float over_relaxation;
    float least_mean_weight;
    float greatest_entry = HUGE_VALF;
  };

  struct Block {
    int first;
    int size;
    PositivePart projector = {};
  };

  /// The whole matrix is one block.
  Splitting(int size, float penalty, Pace pace);

  /// By their first rows, from 0. A block that stays keeps its tracked vectors.
  void set_blocks(const std::vector<int>& starts);
  std::vector<Block>& blocks() { return blocks_; }
  const std::vector<Block>& blocks() const { return blocks_; }

  /// For a matrix that is not one of many at once.
  void use_threads() { threads_ = threads_for(0.5 * size() * size()); }
  int threads() const { return threads_; }

  int size() const { return objective_.rows(); }
  int steps() const { return steps_; }
  float penalty() const { return penalty_; }
  Matrix<float>& objective() { return objective_; }
  const Matrix<float>& objective() const { return objective_; }
  /// For setting a start.
  Matrix<float>& iterate() { return iterate_; }
  /// Z, the fractional point.
  const Matrix<float>& point() const { return point_; }
  PositivePart& projector() { return blocks_[0].projector; }
  const PositivePart& projector() const { return blocks_[0].projector; }

  /// Begins a step, and returns the matrix that the caller must project onto its polyhedron. The
  /// caller leaves out the range of the entries, which advance() sees to.
  Matrix<float>& aim(bool exactly);
  /// The weight of this step in the running means.
  float mean_weight() const;
  void advance();

  const Matrix<float>& mean_squares() const { return mean_squares_; }
  /// The objective plus the mean squares, for the caller to subtract its inequalities from. It
  /// lasts until the next step.
  Matrix<float>& remainder();

  /// The Cholesky factor of a block's mean squares, as reversed_factor gives it. A tracked spectrum
  /// leaves them a little indefinite. If `padding` on the diagonal does not mend that, their
  /// negative part is removed.
  std::optional<Matrix<double>> factor_of_squares(double padding, std::size_t block = 0);

 private:
  Matrix<float> objective_;
  Matrix<float> iterate_;
  Matrix<float> point_;
  Matrix<float> target_;
  Matrix<float> mean_squares_;
  std::vector<Block> blocks_;
  float penalty_;
  Pace pace_;
  int steps_ = 0;
  int threads_ = 1;
};

/// For each row of a symmetric matrix, the sum of its positive entries beside the diagonal.
std::vector<float> positive_row_sums(const Matrix<float>& lower);

}  // namespace clustercert
