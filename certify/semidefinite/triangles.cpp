#include "certify/semidefinite/triangles.hpp"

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

/// For each pair, its most violated triangle with one of a few random centres, and the violation in
/// place of the multiplier. With all centres, most pairs would choose the same few, and those
/// triangles would share their sides and do the work of one.
std::vector<Triangle> violated_triangles(const Matrix<float>& moments, float least,
                                         bool has_constant, std::minstd_rand& random) {
  std::vector<int> support;
  for (int v = 0; v < moments.rows(); ++v) {
    if ((has_constant && v == 0) || moments[v][v] > tuning::semidefinite::kLeastSupport * least)
      support.push_back(v);
  }
  const int count = static_cast<int>(support.size());
  constexpr int kLanes = 16;
  Matrix<float> values(count, (count + kLanes - 1) / kLanes * kLanes);
  for (int i = 0; i < count; ++i) {
    const float* row = moments[support[i]];
    for (int j = 0; j <= i; ++j) values[i][j] = values[j][i] = std::max(0.0F, row[support[j]]);
    if (has_constant) values[0][i] = values[i][0] = row[support[i]];
  }
  if (has_constant && count > 0) values[0][0] = 1;
  std::vector<Triangle> found;
  std::vector<std::int32_t> best;
  std::vector<int> centers(count);
  for (int left = 1; left < count; ++left) {
    const float* const row = values[left];
    const int width = (left + kLanes - 1) / kLanes * kLanes;
    best.assign(width, 0);
    const auto try_center = [&](int center) {
      keep_best_center(best.data(), values[center], width, row[center] - values[center][center],
                       center);
    };
    int near = 0;
    for (int center = has_constant ? 1 : 0; center < count; ++center) {
      centers[near] = center;
      near += center != left && row[center] >= least ? 1 : 0;
    }
    for (int drawn = 0; drawn < tuning::semidefinite::kCentersPerEnd && near > 0; ++drawn) {
      std::swap(centers[random() % near], centers[near - 1]);
      try_center(centers[--near]);
    }
    if (has_constant) try_center(0);
    for (int right = 0; right < left; ++right) {
      const int center = best[right] & kCenterMask;
      const float violation = std::bit_cast<float>(best[right]) - row[right];
      if (violation <= least || center == right || (has_constant && right == 0)) continue;
      found.push_back({support[center], support[left], support[right], violation});
    }
    // With the constant as an end it says X(center, left) ≤ x_left, and all centres are cheap to
    // try.
    for (int center = 1; has_constant && center < count; ++center) {
      const float violation = row[center] - row[left];
      if (violation > least) found.push_back({support[center], support[left], 0, violation});
    }
  }
  return found;
}

}  // namespace

TriangleSet::Cells TriangleSet::cells_of(Triangle triangle) const {
  const auto cell = [&](int u, int v) {
    const auto [low, high] = std::minmax(u, v);
    return high * size_ + (has_constant_ && low == 0 ? high : low);
  };
  const auto step = [&](std::int32_t at) {
    return at == 0 ? 0 : at % (size_ + 1) == 0 ? diagonal_step_ : 0.5F;
  };
  const auto [center, left, right, multiplier] = triangle;
  Cells cells{
      {cell(center, left), cell(center, right), cell(left, right), cell(center, center)}, {}, 0, 0};
  // With the constant as an end, x_center cancels.
  if (has_constant_ && right == 0) cells.at[1] = cells.at[3] = 0;
  float norm = 0;
  for (int i = 0; i < 4; ++i) {
    norm += step(cells.at[i]);
    cells.steps[i] = i < 2 ? step(cells.at[i]) : -step(cells.at[i]);
  }
  cells.inverse_norm = 1 / norm;
  return cells;
}

void TriangleSet::add(Triangle triangle, float penalty) {
  if (has_constant_ && triangle.left == 0) std::swap(triangle.left, triangle.right);
  triangles_.push_back(triangle);
  cells_.push_back(cells_of(triangle));
  cells_.back().multiplier = triangle.multiplier / penalty;
}

float TriangleSet::mean_multiplier() const {
  float sum = 0;
  for (const Triangle& triangle : triangles_) sum += triangle.multiplier;
  return triangles_.empty() ? 0 : sum / static_cast<float>(triangles_.size());
}

void TriangleSet::drop_idle() {
  const float least = tuning::semidefinite::kIdleShare * mean_multiplier();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < triangles_.size(); ++i) {
    if (cells_[i].multiplier <= 0 && triangles_[i].multiplier <= least) continue;
    triangles_[kept] = triangles_[i];
    cells_[kept++] = cells_[i];
  }
  triangles_.resize(kept);
  cells_.resize(kept);
}

void TriangleSet::renew(const Matrix<float>& moments) {
  using namespace tuning::semidefinite;
  drop_idle();
  const std::size_t room = kNewTrianglesPerRow * size_;
  TriangleFilter present(triangles_.size() + room, random_());
  for (const Triangle& triangle : triangles_) present.insert(triangle);

  std::vector<Triangle> found =
      violated_triangles(moments, std::max(kLeastViolation, cutoff_), has_constant_, random_);
  if (found.size() > room) {
    std::ranges::nth_element(found, found.begin() + room, std::greater<>(), &Triangle::multiplier);
    cutoff_ = found[room].multiplier;
    found.resize(room);
  }
  cutoff_ *= kCutoffDecay;
  // Each new triangle mends some of its sides' violation, which spares others that share a side.
  Matrix<float> mended(size_, size_);
  for (Triangle& triangle : found) {
    const Cells cells = cells_of(triangle);
    const float* const entries = mended[0];
    const float unmended =
        triangle.multiplier + entries[cells.at[0]] + entries[cells.at[1]] - entries[cells.at[2]];
    if (unmended < kLeastUnmended * triangle.multiplier || !present.insert(triangle)) continue;
    cells.shift(mended[0], kMendedShare * unmended);
    triangle.multiplier = 0;
    add(triangle, 1);
  }
}

void TriangleSet::shift(Matrix<float>& moments) const {
  for (const Cells& cells : cells_) cells.shift(moments[0], cells.multiplier);
}

void TriangleSet::improve(Matrix<float>& moments, const Splitting& splitting) {
  float* const entries = moments[0];
  const float weight = splitting.mean_weight();
  const float penalty = splitting.penalty();
  for (std::size_t t = 0; t < cells_.size(); ++t) {
    Cells& cells = cells_[t];
    const auto value = [&](int i) { return std::min(std::max(entries[cells.at[i]], 0.0F), 1.0F); };
    const float violation = value(0) + value(1) - value(2) - value(3);
    const float change = std::max(-cells.multiplier, violation * cells.inverse_norm);
    cells.multiplier += change;
    cells.shift(entries, change);
    triangles_[t].multiplier += weight * (penalty * cells.multiplier - triangles_[t].multiplier);
  }
}

void TriangleSet::subtract_from(Matrix<float>& remainder) const {
  for (std::size_t t = 0; t < cells_.size(); ++t)
    cells_[t].shift(remainder[0], triangles_[t].multiplier);
}

}  // namespace clustercert
