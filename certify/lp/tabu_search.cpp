#include "certify/lp/tabu_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

constexpr std::int64_t kExcessScale = std::int64_t{1} << 34;
constexpr std::int32_t kRowMask = 4095;
constexpr std::int32_t kNoMove = std::numeric_limits<std::int32_t>::min();
constexpr std::int32_t kForever = std::numeric_limits<std::int32_t>::max();

/// Adds a row to the margins, or subtracts it if `leaving` is −1, and returns the best next move:
/// its gain in the high bits and its salted row in the low ones, so that one maximum finds both.
CLUSTERCERT_VECTORIZED std::int32_t update_and_choose(std::int32_t* __restrict margins,
                                                      const std::int32_t* row,
                                                      const std::int32_t* membership,
                                                      const std::int32_t* waits_until, int count,
                                                      int shift, std::int32_t leaving,
                                                      std::int32_t clock, std::int32_t salt) {
  std::int32_t best = kNoMove;
  for (int i = 0; i < count; ++i) {
    margins[i] += ((row[i] << shift) ^ leaving) - leaving;
    const std::int32_t key = ((margins[i] ^ membership[i]) & ~kRowMask) | (i ^ salt);
    const std::int32_t waiting = -static_cast<std::int32_t>(waits_until[i] > clock);
    best = std::max(best, (key & ~waiting) | (kNoMove & waiting));
  }
  return best;
}

}  // namespace

TabuSearch::TabuSearch(const WeightMatrix& weights, std::span<const double> prices)
    : weights_(weights),
      shift_(29 - std::bit_width(static_cast<std::uint32_t>(weights.heaviest_row() + 1))),
      empty_margins_(weights.stride()) {
  for (int i = 0; i < weights.size(); ++i) {
    const double capped = std::min(prices[weights.vertices()[i]], weights.heaviest_row() + 1.0);
    prices_.push_back(static_cast<std::int64_t>(capped * kExcessScale));
    empty_margins_[i] = -static_cast<std::int32_t>(std::ldexp(capped, shift_));
  }
}

/// Moves a row in or out, and returns the best row to move next, or −1.
int TabuSearch::flip(int row, std::int32_t salt) {
  const std::int32_t leaving = membership_[row];
  const Weight link = (margins_[row] - empty_margins_[row]) >> shift_;
  gain_ += leaving != 0 ? -link : link;
  excess_ += (leaving != 0 ? -1 : 1) * (link * kExcessScale - prices_[row]);
  membership_[row] = ~leaving;
  const std::int32_t key =
      update_and_choose(margins_.data(), weights_.row(row), membership_.data(), waits_until_.data(),
                        weights_.stride(), shift_, leaving, clock_, salt);
  return key == kNoMove ? -1 : (key & kRowMask) ^ salt;
}

Column TabuSearch::run(int anchor, const std::vector<int>& start, int patience, Random& random) {
  margins_ = empty_margins_;
  membership_.assign(weights_.stride(), 0);
  waits_until_.assign(weights_.stride(), kForever);
  std::fill_n(waits_until_.begin(), weights_.size(), 0);
  waits_until_[anchor] = kForever;
  clock_ = 0;
  gain_ = 0;
  excess_ = 0;
  int next = flip(anchor, 0);
  for (const int row : start) {
    if (row != anchor) next = flip(row, 0);
  }

  Column best{{}, gain_};
  Excess best_excess = excess_;
  std::vector<int> since_best;
  const int longest_wait = std::clamp(weights_.size() / 4, 1, 10);
  while (next >= 0 && since_best.size() < patience) {
    const std::uint64_t bits = random();
    waits_until_[next] = ++clock_ + 1 + static_cast<int>((bits >> 32) * longest_wait >> 32);
    since_best.push_back(next);
    next = flip(next, static_cast<std::int32_t>(bits & kRowMask));
    if (excess_ > best_excess) {
      best_excess = excess_;
      best.gain = gain_;
      since_best.clear();
    }
  }
  for (const int row : since_best) membership_[row] = ~membership_[row];
  for (int i = 0; i < weights_.size(); ++i) {
    if (membership_[i] != 0) best.members.push_back(weights_.vertices()[i]);
  }
  if (!std::ranges::is_sorted(best.members)) std::ranges::sort(best.members);
  return best;
}

}  // namespace clustercert
