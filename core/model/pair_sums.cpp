#include "core/model/pair_sums.hpp"

#include <algorithm>
#include <cstdint>
#include <random>

#include "core/io/large_vector.hpp"
#include "core/io/work.hpp"

namespace clustercert {
namespace {

constexpr std::size_t kAdditionsPerBatch = 64;
constexpr std::size_t kSmallestTable = 8;

/// With a fixed hash, a certificate could name pairs that all collide, and take quadratic time.
std::uint64_t salt_of_process() {
  static const std::uint64_t salt = [] {
    std::random_device device;
    return std::uint64_t{device()} << 32 | device();
  }();
  return salt;
}

}  // namespace

PairSums::PairSums(const Instance& instance)
    : instance_(instance),
      first_listed_(instance.neighbors(0).data()),
      is_used_(2 * instance.listed_pair_count()),
      unlisted_(kSmallestTable),
      salt_(salt_of_process()) {
  reserve_large(listed_, is_used_.size());
  listed_.resize(is_used_.size());
}

void PairSums::add(Vertex first, Vertex second, Wide amount) {
  // It may miss the cache, and take a place in a table that grows by doubling.
  constexpr std::size_t kStepsOfAddition = 150;
  work::spend(kStepsOfAddition);
  waiting_.push_back({std::min(first, second), std::max(first, second), amount});
  if (waiting_.size() == kAdditionsPerBatch) settle();
}

void PairSums::settle() {
  for (const Entry& addition : waiting_) {
    const auto row = instance_.neighbors(addition.low);
    const Neighbor* const middle = row.data() + row.size() / 2;
    __builtin_prefetch(middle);
    __builtin_prefetch(listed_.data() + place_of(middle));
    __builtin_prefetch(&unlisted_[home_of(addition.low, addition.high)]);
  }
  for (const auto& [low, high, amount] : waiting_) {
    Wide& sum = sum_of(low, high);
    sum = checked_sum(sum, amount);
  }
  waiting_.clear();
}

void PairSums::drain(const std::function<void(const Entry&, Weight)>& visit) {
  settle();
  for (const auto& [low, listed] : used_) {
    visit({low, listed->vertex, std::exchange(listed_[place_of(listed)], 0)}, listed->weight);
    is_used_[place_of(listed)] = false;
  }
  used_.clear();
  // The table shrinks, or each later call would pay for its size.
  for (const Entry& entry : std::exchange(unlisted_, std::vector<Entry>(kSmallestTable))) {
    if (entry.high != 0) visit(entry, instance_.missing_weight());
  }
  unlisted_count_ = 0;
}

Wide& PairSums::sum_of(Vertex low, Vertex high) {
  const auto row = instance_.neighbors(low);
  const auto found = std::ranges::lower_bound(row, high, {}, &Neighbor::vertex);
  if (found != row.end() && found->vertex == high) {
    const std::size_t place = place_of(&*found);
    if (!is_used_[place]) used_.emplace_back(low, &*found);
    is_used_[place] = true;
    return listed_[place];
  }
  if (4 * unlisted_count_ >= 3 * unlisted_.size()) grow_table();
  Entry& entry = find_unlisted(low, high);
  if (entry.high == 0) {
    entry = {low, high, 0};
    ++unlisted_count_;
  }
  return entry.sum;
}

/// Two rounds of multiplying and folding scatter the regular patterns of vertex numbers.
std::size_t PairSums::home_of(Vertex low, Vertex high) const {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  std::uint64_t key = static_cast<std::uint64_t>(low) << 32 | static_cast<std::uint64_t>(high);
  for (int round = 0; round < 2; ++round) {
    key = (key ^ salt_) * kGoldenRatio;
    key ^= key >> 32;
  }
  return key & (unlisted_.size() - 1);
}

/// The pair's entry, or the vacant place where it belongs.
PairSums::Entry& PairSums::find_unlisted(Vertex low, Vertex high) {
  for (std::size_t place = home_of(low, high);; place = (place + 1) & (unlisted_.size() - 1)) {
    Entry& entry = unlisted_[place];
    if (entry.high == 0 || (entry.low == low && entry.high == high)) return entry;
  }
}

void PairSums::grow_table() {
  const std::vector<Entry> entries = std::exchange(unlisted_, {});
  reserve_large(unlisted_, 2 * entries.size());
  unlisted_.resize(2 * entries.size());
  for (const Entry& entry : entries) {
    if (entry.high != 0) find_unlisted(entry.low, entry.high) = entry;
  }
}

}  // namespace clustercert
