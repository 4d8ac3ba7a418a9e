#pragma once

#include <gmpxx.h>

#include <memory>
#include <vector>

namespace clustercert {

/// An ellipsoid {c + Bu : |u| ≤ 1} in two or more dimensions, in MPFR.
class Ellipsoid {
 public:
  /// Holds the box from `low` to `high`, where low < high.
  Ellipsoid(const std::vector<mpq_class>& low, const std::vector<mpq_class>& high);
  Ellipsoid(const Ellipsoid&) = delete;
  Ellipsoid& operator=(const Ellipsoid&) = delete;
  ~Ellipsoid();

  /// Rounded to doubles.
  std::vector<double> center() const;

  /// Shrinks around its part where sign · Σ x[i] ≤ limit, summed over `indices`. False, and no
  /// change, if that part is empty or too large for any gain.
  bool cut(const std::vector<std::int32_t>& indices, int sign, const mpq_class& limit);

 private:
  struct Shape;
  std::unique_ptr<Shape> shape_;
};

}  // namespace clustercert
