#include "certify/methods/ellipsoid/ellipsoid.hpp"

#include <boost/multiprecision/mpfr.hpp>

#include "certify/base/linear_algebra.hpp"
#include "certify/base/thread_caches.hpp"

namespace clustercert {
namespace {

/// The factor B, unlike BBᵀ, stays a true ellipsoid under rounding, so 38 digits go a long way.
using Real = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<38, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

Real real_of(const mpq_class& value) {
  free_caches_when_thread_ends();
  Real result;
  mpfr_set_q(result.backend().data(), value.get_mpq_t(), MPFR_RNDN);
  return result;
}

}  // namespace

/// B is scale · axes.
struct Ellipsoid::Shape {
  std::vector<Real> center;
  Matrix<Real> axes;
  Real scale;
};

Ellipsoid::Ellipsoid(const std::vector<mpq_class>& low, const std::vector<mpq_class>& high) {
  const int size = static_cast<int>(low.size());
  shape_ = std::make_unique<Shape>(Shape{{}, Matrix<Real>(size, size), sqrt(Real(size))});
  for (int i = 0; i < size; ++i) {
    shape_->center.push_back(real_of((low[i] + high[i]) / 2));
    shape_->axes[i][i] = real_of((high[i] - low[i]) / 2);
  }
}

Ellipsoid::~Ellipsoid() = default;

std::vector<double> Ellipsoid::center() const {
  std::vector<double> point;
  point.reserve(shape_->center.size());
  for (const Real& value : shape_->center) point.push_back(value.convert_to<double>());
  return point;
}

bool Ellipsoid::cut(const std::vector<std::int32_t>& indices, int sign, const mpq_class& limit) {
  auto& [center, axes, scale] = *shape_;
  const int size = axes.rows();
  std::vector<Real> direction(size);
  Real value;
  for (const int i : indices) {
    value += center[i];
    for (int j = 0; j < size; ++j) direction[j] += axes[i][j];
  }
  Real length;
  for (const Real& entry : direction) length += entry * entry;
  length = sqrt(length);
  // In the unit ball, the cut passes the centre at this distance.
  const Real depth = (sign * value - real_of(limit)) / (scale * length);
  if (!(depth < 1 && 2 * size * depth > -1)) return false;

  for (Real& entry : direction) entry *= sign / length;
  const Real shift = scale * (1 + size * depth) / (size + 1);
  const Real along = size * (1 - depth) / (size + 1);
  const Real across = size * sqrt((1 - depth * depth) / (size * size - 1));
  for (int i = 0; i < size; ++i) {
    Real image;
    for (int j = 0; j < size; ++j) image += axes[i][j] * direction[j];
    center[i] -= shift * image;
    image *= along / across - 1;
    for (int j = 0; j < size; ++j) axes[i][j] += image * direction[j];
  }
  scale *= across;
  return true;
}

}  // namespace clustercert
