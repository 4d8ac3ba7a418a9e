#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

#include "certify/semidefinite/splitting.hpp"

namespace clustercert {

/// The inequality t(t − 1)/2 ≥ 0 for t = x_left + x_right − x_center, where index 0 stands for the
/// constant 1. In moments: X(center, left) + X(center, right) − X(left, right) ≤ x_center.
struct Triangle {
  int center;
  int left;
  int right;
  float multiplier = 0;  ///< its running mean, in units of weight
};

/// The triangle inequalities in play, and the projection onto them. The moments are the lower
/// triangle of a matrix with x_v at (v, v) and 1 at (0, 0); the rest of row and column 0 is not
/// used.
class TriangleSet {
 public:
  /// A step in x_v weighs `diagonal_weight`, and a step in a pair's moment weighs 2.
  TriangleSet(int size, float diagonal_weight) : size_(size), diagonal_step_(1 / diagonal_weight) {}

  /// For a matrix whose diagonal stays 1, and whose index 0 is a vertex like any other.
  static TriangleSet without_constant(int size) {
    TriangleSet set(size, HUGE_VALF);
    set.has_constant_ = false;
    return set;
  }

  /// The iteration goes on from its multiplier.
  void add(Triangle triangle, float penalty);

  /// Drops the idle inequalities, and adds some that `moments` violate most.
  void renew(const Matrix<float>& moments);

  /// Shifts the moments by the present multipliers.
  void shift(Matrix<float>& moments) const;
  /// After that, a sweep of Hildreth's method: it improves the multipliers, and shifts the moments
  /// further. Their positive parts are then close to the projection onto the inequalities and
  /// X ≥ 0.
  void improve(Matrix<float>& moments, const Splitting& splitting);

  /// Shifts the entries by the mean multipliers.
  void subtract_from(Matrix<float>& remainder) const;

  const std::vector<Triangle>& triangles() const { return triangles_; }
  float mean_multiplier() const;

 private:
  /// The first two cells count positively and the others negatively.
  struct Cells {
    std::array<std::int32_t, 4> at;
    std::array<float, 4> steps;
    float inverse_norm;
    float multiplier;  ///< the present one, over the penalty

    void shift(float* entries, float amount) const {
      for (int i = 0; i < 4; ++i) entries[at[i]] -= amount * steps[i];
    }
  };

  Cells cells_of(Triangle triangle) const;
  void drop_idle();

  int size_;
  float diagonal_step_;
  bool has_constant_ = true;
  float cutoff_ = 0;  ///< smaller violations are unlikely to be among the next chosen
  std::minstd_rand random_;
  std::vector<Triangle> triangles_;
  std::vector<Cells> cells_;
};

}  // namespace clustercert
