#pragma once

#include "certify/pivots/positive_part.hpp"
#include "certify/pivots/triangles.hpp"
#include "certify/proof/packing.hpp"

namespace clustercert {

/// The semidefinite relaxation of a whole instance. X(u,v) is 1 if u and v are together, so X is
/// positive semidefinite, has 1 on its diagonal, and has no negative entry. It also obeys the
/// triangle inequalities, whose multipliers are cycles. So squares and cycles share the weights.
///
/// It is solved by Douglas–Rachford splitting. The negative part of the iterate is a sum of squares
/// at every step, so every step gives a bound.
class WholeRelaxation {
 public:
  /// It starts from the clustering's matrix.
  WholeRelaxation(const Instance& instance, const Clustering& clustering);

  /// Returns an estimate of the bound on the gain that packing() now proves. With `exactly` it is
  /// reliable.
  double step(bool exactly);
  /// Of the steps so far, as ComponentRun::note_work counts it.
  double work() const { return work_; }

  /// The squares after an exact step, rounded to as few digits as lose about `tolerated_loss` of
  /// the bound. It is empty if they are not usable.
  Packing packing(double tolerated_loss) const;

 private:
  void aim();
  void advance();
  double bound() const;

  Vertex size_;
  Matrix<float> half_weights_;  ///< very negative between seeds
  Matrix<float> iterate_;
  Matrix<float> positive_;
  Matrix<float> target_;  ///< its entries above 0 are the nearest point that obeys the inequalities
  PositivePart projector_;
  TriangleSet triangles_;
  float penalty_;
  int steps_ = 0;
  double work_ = 0;
};

}  // namespace clustercert
