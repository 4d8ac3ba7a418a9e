#pragma once

#include <algorithm>
#include <cmath>

#include "certify/base/deadline.hpp"

namespace clustercert {

/// Keeps a pass over the pivots on time, since one that is cut short is worth little.
class Pace {
 public:
  explicit Pace(const Deadline& deadline) : deadline_(deadline), start_(Deadline::now()) {}

  /// Each pivot is planned first, and begun later, with the rows that its relaxation will have.
  void plan(int rows) { planned_ += work(rows); }
  void begin(int rows) { begun_ += work(rows); }

  /// To add to Effort::haste. It is 0 unless the pass is behind.
  double haste() const {
    const double spent = Deadline::now() - start_;
    const double time_left = deadline_.seconds_left();
    const double strain = (1 - begun_ / planned_) * (1 + spent / (time_left + 1e-9));
    // Late pivots profit from the early ones' raises, so a pass catches up a little by itself.
    return std::clamp(2 * (strain - 1.25), 0.0, 8.0);
  }

 private:
  static double work(int rows) { return std::pow(rows + 30.0, 2.5); }

  const Deadline& deadline_;
  double start_;
  double planned_ = 0;
  double begun_ = 0;
};

}  // namespace clustercert
