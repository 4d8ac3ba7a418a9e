#include "certify/methods/squares/whole_relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert {

WholeRelaxation::WholeRelaxation(const Instance& instance, const Clustering& clustering)
    : size_(instance.vertex_count()),
      half_weights_(size_, size_),
      iterate_(size_, size_),
      positive_(size_, size_),
      target_(size_, size_),
      triangles_(TriangleSet::without_constant(size_)) {
  double weight_squares = 1;
  double together = 0;
  for (Vertex u = 0; u < size_; ++u) {
    std::fill_n(half_weights_[u], size_, static_cast<float>(instance.missing_weight()) / 2);
    for (const auto [v, weight] : instance.neighbors(u))
      half_weights_[u][v] = static_cast<float>(weight) / 2;
    half_weights_[u][u] = 0;
    for (Vertex v = 0; v < size_; ++v) {
      iterate_[u][v] = clustering[u] == clustering[v] ? 1 : 0;
      together += iterate_[u][v];
      weight_squares += std::pow(std::max(half_weights_[u][v], 0.0F), 2);
    }
  }
  // The squares grow with the positive weights, and the point with the clusters.
  penalty_ = static_cast<float>(tuning::squares::kPenalty * std::sqrt(weight_squares / together));
  // The Laplacian of the weights within the clusters. If it is positive semidefinite, it proves
  // that no cluster gains by a split.
  for (Vertex u = 0; u < size_; ++u) {
    for (Vertex v = 0; v < size_; ++v) {
      if (clustering[u] != clustering[v]) continue;
      iterate_[u][v] += half_weights_[u][v] / penalty_;
      iterate_[u][u] -= half_weights_[u][v] / penalty_;
    }
  }
  for (const Vertex u : instance.seeds()) {
    for (const Vertex v : instance.seeds()) {
      if (u != v) half_weights_[u][v] = -penalty_ * static_cast<float>(size_);
    }
  }
}

double WholeRelaxation::step(bool exactly) {
  using namespace tuning::squares;
  if (steps_++ > 0) advance();
  projector_.project(iterate_, exactly, positive_);
  const bool renews = steps_ % kStepsPerRenewal == 0 && steps_ > kStepsWithoutTriangles;
  if (renews) triangles_.renew(positive_);
  aim();
  const double size = size_;
  const double rank = projector_.vectors().rows();
  work_ +=
      size * size * (kWorkPerEntry + kWorkPerProduct * (projector_.was_exact() ? size : 2 * rank));
  work_ += static_cast<double>(triangles_.triangles().size()) +
           (renews ? kWorkPerTriple * size * size * size : 0);
  return bound();
}

void WholeRelaxation::aim() {
  const float step = 1 / penalty_;
  for (Vertex u = 0; u < size_; ++u) {
    float* __restrict target = target_[u];
    const float* iterate = iterate_[u];
    const float* positive = positive_[u];
    const float* weights = half_weights_[u];
    for (Vertex v = 0; v < size_; ++v) target[v] = 2 * positive[v] - iterate[v] + step * weights[v];
    target[u] = 1;
  }
  triangles_.shift(target_);
}

void WholeRelaxation::advance() {
  const float length = tuning::relaxation::kOverRelaxation;
  float* __restrict iterate = iterate_[0];
  const float* positive = positive_[0];
  const float* target = target_[0];
  for (int i = 0; i < size_ * size_; ++i)
    iterate[i] += length * (std::max(target[i], 0.0F) - positive[i]);
}

/// The prices are the squares' trace and the cycles' multipliers. Beside the diagonal, the
/// remainder of the weights is proportional to the target less the positive part.
double WholeRelaxation::bound() const {
  double bound = 0;
  for (const Triangle& triangle : triangles_.triangles()) bound += triangle.multiplier;
  for (Vertex u = 0; u < size_; ++u) {
    const float* positive = positive_[u];
    const float* target = target_[u];
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (Vertex v = 0; v < u; ++v) sum += target[v] > positive[v] ? target[v] - positive[v] : 0;
    bound += 2 * sum + (positive[u] - iterate_[u][u]);
  }
  return penalty_ * bound;
}

Packing WholeRelaxation::packing(double tolerated_loss) const {
  using namespace tuning::squares;
  Matrix<double> squares(size_, size_);
  double largest = 0;
  double mean = 0;
  for (Vertex u = 0; u < size_; ++u) {
    for (Vertex v = 0; v < size_; ++v)
      squares[u][v] = penalty_ * (double{positive_[u][v]} - iterate_[u][v]);
    largest = std::max(largest, squares[u][u]);
    mean += squares[u][u] / size_;
  }
  if (!(largest > 0 && largest < 0x1p60)) return {};
  const auto factor = reversed_factor(
      squares, std::max(kLeastPadding * largest, kLossForPadding * tolerated_loss / size_));
  if (!factor) return {};

  // More bits than this would make the sums of products inexact in double precision.
  constexpr double kMostBits = 25;
  constexpr int kMostShift = 28;
  const double loss = kLossPerEntry * size_ * size_ * std::sqrt(largest * mean);
  const auto bits =
      static_cast<int>(std::clamp(std::log2(loss / tolerated_loss), kLeastBits, kMostBits));
  // The squares are multiplier / denominator = 4^-shift times those of the integer rows.
  const int shift =
      std::min(kMostShift, bits - static_cast<int>(std::ceil(std::log2(largest) / 2)));
  Packing packing;
  (shift >= 0 ? packing.denominator : packing.squares.multiplier) = Weight{1}
                                                                    << 2 * std::abs(shift);
  const double scale = penalty_ * static_cast<double>(packing.denominator);
  for (const auto [center, left, right, multiplier] : triangles_.triangles()) {
    const std::array<Vertex, 3> path{left, center, right};
    const double amount =
        std::min(scale * multiplier, static_cast<double>(Instance::kMaxTotalWeight));
    if (amount >= 1) packing.parts.add({false, std::llround(amount), path});
  }
  for (int square = 0; square < size_; ++square) {
    std::vector<std::int32_t> row;
    for (int i = size_ - 1; i >= square; --i)
      row.push_back(
          static_cast<std::int32_t>(std::lround(std::ldexp((*factor)[i][square], shift))));
    while (!row.empty() && row.back() == 0) row.pop_back();
    if (!row.empty()) packing.squares.rows.push_back(std::move(row));
  }
  return packing;
}

}  // namespace clustercert
