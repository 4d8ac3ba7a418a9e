#include "certify/pivots/triangles.hpp"

#include <algorithm>
#include <bit>

#include "certify/base/tuning.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

constexpr std::int32_t kCenterMask = 4095;

/// A set of triangles that may mistake a new one for a member. That only delays the new one, since
/// the next filter has another salt.
class TriangleFilter {
 public:
  TriangleFilter(std::size_t capacity, std::uint64_t salt)
      : salt_(salt), bits_(std::bit_width(capacity) + 5), is_set_(std::size_t{1} << bits_) {}

  /// False if the triangle seems to be a member already.
  bool insert(const Triangle& triangle) {
    const auto [low, high] = std::minmax(triangle.left, triangle.right);
    const auto key = std::uint64_t(triangle.center) << 24 | std::uint64_t(low) << 12 | high;
    auto is_set = is_set_[key * (0x9E3779B97F4A7C15 * (2 * salt_ + 1)) >> (64 - bits_)];
    if (is_set) return false;
    is_set = true;
    return true;
  }

 private:
  std::uint64_t salt_;
  std::size_t bits_;
  std::vector<bool> is_set_;
};

/// Keeps the greatest of offset + row[i] for each i. Positive floats order as their bits do, so
/// the centre rides along in the low bits.
CLUSTERCERT_VECTORIZED void keep_best_center(std::int32_t* __restrict best, const float* row,
                                             int count, float offset, std::int32_t center) {
  for (int i = 0; i < count; ++i) {
    best[i] =
        std::max(best[i], (std::bit_cast<std::int32_t>(row[i] + offset) & ~kCenterMask) | center);
  }
}

/// For each pair, its most violated triangle, with the violation in place of the multiplier.
std::vector<Triangle> violated_triangles(const Matrix<float>& moments, float least,
                                         bool has_constant) {
  std::vector<int> support;
  for (int v = 0; v < moments.rows(); ++v) {
    if (moments[v][v] > tuning::relaxation::kLeastSupport * least) support.push_back(v);
  }
  const int count = static_cast<int>(support.size());
  constexpr int kLanes = 16;
  Matrix<float> values(count, (count + kLanes - 1) / kLanes * kLanes);
  for (int i = 0; i < count; ++i) {
    const float* row = moments[support[i]];
    for (int j = 0; j < count; ++j) values[i][j] = std::max(0.0F, row[support[j]]);
    if (has_constant) values[0][i] = values[i][0] = row[support[i]];
  }
  std::vector<Triangle> found;
  std::vector<std::int32_t> best;
  for (int left = 1; left < count; ++left) {
    const int width = (left + kLanes - 1) / kLanes * kLanes;
    best.assign(width, 0);
    for (int center = 0; center < count; ++center) {
      if (center == left || values[left][center] < least) continue;
      keep_best_center(best.data(), values[center], width,
                       values[left][center] - values[center][center], center);
    }
    for (int right = 0; right < left; ++right) {
      const int center = best[right] & kCenterMask;
      const float violation = std::bit_cast<float>(best[right]) - values[left][right];
      if (violation <= least || center == right) continue;
      found.push_back({support[center], support[left], support[right], violation});
    }
    // The loop above, with right = 0, finds one X(center, left) ≤ x_left; there are many.
    for (int center = 1; has_constant && center < count; ++center) {
      const float violation = values[left][center] - values[left][left];
      if (violation > least) found.push_back({support[center], support[left], 0, violation});
    }
  }
  return found;
}

}  // namespace

void TriangleSet::add(Triangle triangle) {
  const auto cell = [&](int u, int v) {
    const auto [low, high] = std::minmax(u, v);
    return high * size_ + (has_constant_ && low == 0 ? high : low);
  };
  const auto step = [&](std::int32_t at) {
    return at == 0 ? 0 : at % (size_ + 1) == 0 ? diagonal_step_ : 0.5F;
  };
  if (has_constant_ && triangle.left == 0) std::swap(triangle.left, triangle.right);
  const auto [center, left, right, multiplier] = triangle;
  Cells cells{
      {cell(center, left), cell(center, right), cell(left, right), cell(center, center)}, {}, 0};
  // With the constant as an end, x_center cancels.
  if (has_constant_ && right == 0) cells.at[1] = cells.at[3] = 0;
  float norm = 0;
  for (int i = 0; i < 4; ++i) {
    norm += step(cells.at[i]);
    cells.steps[i] = i < 2 ? step(cells.at[i]) : -step(cells.at[i]);
  }
  cells.inverse_norm = 1 / norm;
  triangles_.push_back(triangle);
  cells_.push_back(cells);
}

void TriangleSet::renew(const Matrix<float>& moments) {
  const auto room = tuning::relaxation::kNewTrianglesPerRow * size_;
  TriangleFilter present(triangles_.size() + room, ++renewals_);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < triangles_.size(); ++i) {
    if (triangles_[i].multiplier <= 0) continue;
    present.insert(triangles_[i]);
    triangles_[kept] = triangles_[i];
    cells_[kept++] = cells_[i];
  }
  triangles_.resize(kept);
  cells_.resize(kept);

  std::vector<Triangle> found = violated_triangles(
      moments, std::max(tuning::relaxation::kLeastViolation, cutoff_), has_constant_);
  if (found.size() > room) {
    std::ranges::nth_element(found, found.begin() + room, std::greater<>(), &Triangle::multiplier);
    cutoff_ = found[room].multiplier;
    found.resize(room);
  }
  cutoff_ *= tuning::relaxation::kCutoffDecay;
  for (Triangle& triangle : found) {
    triangle.multiplier = 0;
    if (present.insert(triangle)) add(triangle);
  }
}

void TriangleSet::shift(Matrix<float>& moments) {
  float* const entries = moments[0];
  const auto apply = [&](const Cells& cells, float amount) {
    for (int i = 0; i < 4; ++i) entries[cells.at[i]] -= amount * cells.steps[i];
  };
  for (std::size_t t = 0; t < cells_.size(); ++t) apply(cells_[t], triangles_[t].multiplier);
  for (std::size_t t = 0; t < cells_.size(); ++t) {
    const Cells& cells = cells_[t];
    const auto value = [&](int i) { return std::max(entries[cells.at[i]], 0.0F); };
    const float violation = value(0) + value(1) - value(2) - value(3);
    float& multiplier = triangles_[t].multiplier;
    const float change = std::max(-multiplier, violation * cells.inverse_norm);
    multiplier += change;
    apply(cells, change);
  }
  for (const Triangle& triangle : triangles_) {
    const auto mirror = [&](int u, int v) {
      const auto [low, high] = std::minmax(u, v);
      moments[low][high] = moments[high][low];
    };
    mirror(triangle.center, triangle.left);
    mirror(triangle.center, triangle.right);
    mirror(triangle.left, triangle.right);
  }
}

}  // namespace clustercert
