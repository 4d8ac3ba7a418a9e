#include "certify/semidefinite/splitting.hpp"

#include <algorithm>
#include <functional>

#include "certify/base/tuning.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

CLUSTERCERT_VECTORIZED void reflect(float* __restrict target, const float* point,
                                    const float* iterate, const float* objective, int count,
                                    float step) {
  for (int i = 0; i < count; ++i) target[i] = 2 * point[i] - iterate[i] + step * objective[i];
}

struct Move {
  float length;
  float kept;   ///< of the old mean
  float added;  ///< of Z − A
};

CLUSTERCERT_VECTORIZED void move_row(float* __restrict iterate, float* __restrict mean,
                                     const float* target, const float* point, int count, Move by) {
  for (int i = 0; i < count; ++i) {
    mean[i] = by.kept * mean[i] + by.added * (point[i] - iterate[i]);
    iterate[i] += by.length * (std::max(target[i], 0.0F) - point[i]);
  }
}

CLUSTERCERT_VECTORIZED float add_positive(float* __restrict sums, const float* row, int count) {
  float sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; ++i) {
    const float positive = row[i] > 0 ? row[i] : 0;
    sums[i] += positive;
    sum += positive;
  }
  return sum;
}

}  // namespace

Splitting::Splitting(int size, float penalty, Pace pace)
    : objective_(size, size),
      iterate_(size, size),
      point_(size, size),
      target_(size, size),
      mean_squares_(size, size),
      penalty_(penalty),
      pace_(pace) {}

Matrix<float>& Splitting::aim(bool exactly) {
  ++steps_;
  projector_.project(iterate_, exactly, point_);
  for (int u = 0; u < size(); ++u)
    reflect(target_[u], point_[u], iterate_[u], objective_[u], u + 1, 1 / penalty_);
  return target_;
}

float Splitting::mean_weight() const {
  using tuning::semidefinite::kMeanLead;
  return std::max(pace_.least_mean_weight,
                  kMeanLead / (static_cast<float>(steps_ - 1) + kMeanLead));
}

void Splitting::advance() {
  const float weight = mean_weight();
  const Move by{pace_.over_relaxation, 1 - weight, weight * penalty_};
  for (int u = 0; u < size(); ++u)
    move_row(iterate_[u], mean_squares_[u], target_[u], point_[u], u + 1, by);
}

Matrix<float>& Splitting::remainder() {
  for (int u = 0; u < size(); ++u)
    std::transform(objective_[u], objective_[u] + u + 1, mean_squares_[u], target_[u], std::plus());
  return target_;
}

std::optional<Matrix<double>> Splitting::factor_of_squares(double padding) {
  if (auto factor = reversed_factor(mean_squares_, padding, 1)) return factor;
  constexpr int kAttempts = 4;
  Matrix<float> negated(size(), size());
  float largest = 1;
  for (int u = 0; u < size(); ++u) {
    largest = std::max(largest, mean_squares_[u][u]);
    std::transform(mean_squares_[u], mean_squares_[u] + u + 1, negated[u], std::negate());
  }
  PositivePart().project(negated, true, target_);
  for (int u = 0; u < size(); ++u)
    std::transform(mean_squares_[u], mean_squares_[u] + u + 1, target_[u], mean_squares_[u],
                   std::plus());
  return reversed_factor(mean_squares_, tuning::semidefinite::kLeastPadding * largest, kAttempts);
}

std::vector<float> positive_row_sums(const Matrix<float>& lower) {
  std::vector<float> sums(lower.rows());
  for (int u = 0; u < lower.rows(); ++u) sums[u] = add_positive(sums.data(), lower[u], u);
  return sums;
}

}  // namespace clustercert
