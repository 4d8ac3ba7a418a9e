#include "certify/methods/squares/form_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "certify/base/tuning.hpp"
#include "core/io/limits.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

constexpr std::int32_t kNever = std::numeric_limits<std::int32_t>::max();
constexpr std::size_t kTriangle = 3;
constexpr std::int32_t kVertexMask = 4095;
static_assert(limits::kUniverse <= kVertexMask + 1);

CLUSTERCERT_VECTORIZED void add_row(float* __restrict pulls, const float* row, int count,
                                    float sign) {
  for (int i = 0; i < count; ++i) pulls[i] += sign * row[i];
}

/// A new leaf gains −pull, and a new centre gains pull − 1. So the best vertex is the furthest from
/// 1/2. Positive floats order as their bits do, and the vertex rides along in the low bits.
CLUSTERCERT_VECTORIZED std::int32_t best_to_add(const float* pulls, const std::int32_t* free_from,
                                                int count, std::int32_t move) {
  std::int32_t best = -1;
  for (int v = 0; v < count; ++v) {
    const std::int32_t key =
        (std::bit_cast<std::int32_t>(std::abs(pulls[v] - 0.5F)) & ~kVertexMask) | v;
    best = std::max(best, key | -static_cast<std::int32_t>(free_from[v] > move));
  }
  return best < 0 ? -1 : best & kVertexMask;
}

}  // namespace

FormSearch::FormSearch(const Matrix<float>& point)
    : point_(point.rows(), point.rows()), pulls_(point.rows()), free_from_(point.rows()) {
  for (int u = 0; u < point.rows(); ++u) {
    for (int v = 0; v < u; ++v) point_[u][v] = point_[v][u] = std::max(point[u][v], 0.0F);
  }
}

void FormSearch::start_at(Vertex center, std::minstd_rand& random) {
  using namespace tuning::forms;
  members_.clear();
  std::ranges::fill(pulls_, 0);
  std::ranges::fill(free_from_, 0);
  violation_ = 0;
  add(center, -1, 0);
  if (std::exchange(center_, center) != center) {
    near_.clear();
    for (Vertex v = 0; v < point_.rows(); ++v) {
      if (point_[center][v] > kLeastNear) near_.push_back(v);
    }
  }
  if (near_.size() < 2) return;
  for (int leaf = 0; leaf < 2; ++leaf) {
    Vertex best = -1;
    float best_score = -HUGE_VALF;
    for (int draw = 0; draw < kDrawsPerLeaf; ++draw) {
      const auto vertex = near_[random() % static_cast<std::uint32_t>(near_.size())];
      const float fraction = point_[center][vertex];
      const float overlap = pulls_[vertex] + fraction;
      const float score = fraction * (2 * kBestFraction - fraction) - kCostOfOverlap * overlap;
      if (free_from_[vertex] == kNever || score <= best_score) continue;
      best = vertex;
      best_score = score;
    }
    if (best >= 0) add(best, 1, 0);
  }
}

void FormSearch::add(Vertex vertex, float sign, int stays_until) {
  violation_ += sign > 0 ? -pulls_[vertex] : pulls_[vertex] - 1;
  add_row(pulls_.data(), point_[vertex], point_.rows(), sign);
  members_.push_back({vertex, sign, stays_until});
  free_from_[vertex] = kNever;
}

void FormSearch::move(int number) {
  using namespace tuning::forms;
  const Vertex fresh = best_to_add(pulls_.data(), free_from_.data(), point_.rows(), number);
  const bool can_add = fresh >= 0;
  float best = can_add ? std::abs(pulls_[fresh] - 0.5F) - 0.5F : -HUGE_VALF;
  if (best < kLeastGain) best = -HUGE_VALF;
  Member* leaving = nullptr;
  for (Member& member : members_) {
    const float gain = member.sign > 0 ? pulls_[member.vertex] : 1 - pulls_[member.vertex];
    if (members_.size() <= kTriangle || member.stays_until > number || gain <= best) continue;
    best = gain;
    leaving = &member;
  }
  if (leaving == nullptr) {
    if (can_add) add(fresh, pulls_[fresh] < 0.5F ? 1 : -1, number + kTenure);
    return;
  }
  violation_ += best;
  add_row(pulls_.data(), point_[leaving->vertex], point_.rows(), -leaving->sign);
  free_from_[leaving->vertex] = number + kTenure;
  *leaving = members_.back();
  members_.pop_back();
}

void FormSearch::mend(const std::vector<Member>& members, float amount) {
  for (const Member& first : members) {
    for (const Member& second : members) {
      if (first.vertex != second.vertex)
        point_[first.vertex][second.vertex] += amount * first.sign * second.sign;
    }
  }
}

std::optional<SignedForm> FormSearch::run(Vertex center, std::minstd_rand& random) {
  using namespace tuning::forms;
  start_at(center, random);
  if (members_.size() < kTriangle) return std::nullopt;
  const auto pair_count = [](const std::vector<Member>& members) {
    return static_cast<float>(members.size() * (members.size() - 1)) / 2;
  };
  std::vector<Member> best;
  float best_distance = kLeastDistance;
  for (int number = 0; number < kMoves; ++number) {
    move(number);
    const float distance = violation_ / std::sqrt(pair_count(members_));
    if (members_.size() <= kTriangle || !(distance > best_distance)) continue;
    best_distance = distance;
    best = members_;
  }
  if (best.empty()) return std::nullopt;
  mend(best, kMendedShare * best_distance / std::sqrt(pair_count(best)));
  SignedForm form;
  for (const Member& member : best)
    (member.sign < 0 ? form.centers : form.leaves).push_back(member.vertex);
  return form;
}

}  // namespace clustercert
