#pragma once

#include <vector>

#include "certify/base/linear_algebra.hpp"
#include "certify/pivots/node.hpp"
#include "certify/pivots/positive_part.hpp"
#include "certify/pivots/triangles.hpp"

namespace clustercert {

/// Terms that are never negative on 0/1 points. Index 0 is the constant 1, and index i is the
/// node's i-th free row.
struct NonnegativeTerms {
  Matrix<double> squares;  ///< a quadratic form, positive semidefinite up to rounding
  std::vector<Triangle> triangles;
};

/// The semidefinite relaxation of a node, with nonnegative moments and triangle inequalities,
/// solved by Douglas–Rachford splitting (ADMM) in single precision. The negative part of the
/// iterate is a sum of squares at every step, so every step gives a bound.
class Relaxation {
 public:
  /// Starts from the solution of an ancestor's relaxation or a similar one, if one is given.
  Relaxation(const Node& node, const Relaxation* ancestor);

  /// Whether it has nearly the node's free vertices, so that it makes a good start for them.
  bool resembles(const Node& node) const;

  /// For when the prices of its own node have risen.
  void take_prices(const Node& node);

  /// The excess at the present fractional point, which may not be feasible yet.
  double value() const;

  /// Returns an estimate of the bound that terms() now proves. With `exactly` it is reliable.
  double step(bool exactly);

  bool last_step_was_exact() const { return projector_.was_exact(); }

  double last_bound() const { return last_bound_; }

  /// The fraction of the i-th free row, counted from 0.
  float fraction(int index) const { return positive_[index + 1][index + 1]; }

  NonnegativeTerms terms() const;

 private:
  void inherit(const Node& node, const Relaxation& ancestor);
  void aim();
  double current_bound() const;
  void advance();

  VertexSet vertices_;  ///< the free ones in increasing order, after −1 for the constant
  int size_;
  bool is_cold_;
  float penalty_;
  double constant_ = 0;
  Matrix<float> objective_;  ///< half a pair's weight, and a row's margin on the diagonal
  Matrix<float> iterate_;
  Matrix<float> positive_;
  Matrix<float> moments_;
  PositivePart projector_;
  TriangleSet triangles_;
  int steps_ = 0;
  double last_bound_ = 0;
};

}  // namespace clustercert
