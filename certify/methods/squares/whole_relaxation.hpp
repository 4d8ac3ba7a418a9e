#pragma once

#include "certify/methods/squares/form_set.hpp"
#include "certify/proof/packing.hpp"
#include "certify/semidefinite/splitting.hpp"
#include "certify/semidefinite/triangles.hpp"

namespace clustercert {

/// The semidefinite relaxation of a whole instance. X(u,v) is 1 if u and v are together, so X is
/// positive semidefinite, has 1 on its diagonal, and has no negative entry. It also obeys the
/// triangle inequalities, whose multipliers are cycles, and larger forms. So all these parts share
/// the weights, and every step gives a bound.
class WholeRelaxation {
 public:
  /// It starts from the clustering's matrix.
  WholeRelaxation(const Instance& instance, const Clustering& clustering);

  static double likely_work_of_step(Vertex size);

  void step();
  /// For when packing() has lost more than it should: the tracked spectrum has missed something.
  void track_more();
  /// An estimate of the bound on the gain that packing() now proves.
  double bound();
  /// Of the steps so far, as ComponentRun::note_work counts it.
  double work() const { return work_; }
  int steps() const { return splitting_.steps(); }
  const Matrix<float>& point() const { return splitting_.point(); }

  /// Rounded to as few digits as lose about `tolerated_loss` of the bound. It is empty if the
  /// squares are not usable.
  Packing packing(double tolerated_loss);

 private:
  int size() const { return splitting_.size(); }

  /// Its objective has half of each weight, and is very negative between seeds.
  Splitting splitting_;
  TriangleSet triangles_;
  FormSet forms_;
  double work_ = 0;
  bool wants_exact_step_ = false;
};

}  // namespace clustercert
