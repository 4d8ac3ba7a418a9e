#pragma once

#include <algorithm>
#include <cmath>

#include "certify/base/deadline.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert {

/// Keeps a pass over the pivots on time, since one that is cut short is worth little.
class Pace {
 public:
  explicit Pace(const Deadline& deadline) : deadline_(deadline), start_(deadline.moment()) {}

  /// Each pivot is planned first, and begun later, with the rows that its relaxation will have.
  void plan(int rows) { planned_ += work(rows); }
  void begin(int rows) { begun_ += work(rows); }

  /// To add to PivotEffort::haste. It is 0 unless the pass is behind.
  double haste() const {
    const double spent = deadline_.moment() - start_;
    const double time_left = deadline_.seconds_left();
    const double strain =
        (1 - begun_ / planned_) * (1 + spent / (time_left + tuning::proof::kLeastRoom));
    return std::clamp(
        tuning::raising::kHastePerStrain * (strain - tuning::raising::kHarmlessStrain), 0.0,
        tuning::raising::kMostHaste);
  }

  /// In no unit, for a pivot whose relaxation has so many rows.
  static double work(int rows) {
    return std::pow(rows + tuning::raising::kFixedRows, tuning::raising::kWorkExponent);
  }

 private:
  const Deadline& deadline_;
  double start_;
  double planned_ = 0;
  double begun_ = 0;
};

}  // namespace clustercert
