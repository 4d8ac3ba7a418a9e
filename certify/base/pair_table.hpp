#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "clustercert/types.hpp"

namespace clustercert {

/// A map from unordered pairs of vertices to values, with no removal. It is one flat array, since
/// the standard maps take several times as long on millions of pairs.
template <class Value>
class PairTable {
 public:
  explicit PairTable(std::size_t expected_size = 0)
      : slots_(std::bit_ceil(2 * expected_size + 2)) {}

  /// The pair's value, which becomes `initial` if it has none. Valid until the next call.
  Value& at(Vertex first, Vertex second, const Value& initial) {
    if (2 * size_ >= slots_.size()) grow();
    const auto [low, high] = std::minmax(first, second);
    Slot& slot = slot_of(low, high);
    if (slot.low == kEmpty) {
      slot = {low, high, initial};
      ++size_;
    }
    return slot.value;
  }

  bool contains(Vertex first, Vertex second) {
    return slot_of(std::min(first, second), std::max(first, second)).low != kEmpty;
  }

  /// Calls visit(lesser vertex, greater vertex, value) for each pair.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Slot& slot : slots_) {
      if (slot.low != kEmpty) visit(slot.low, slot.high, slot.value);
    }
  }

 private:
  static constexpr Vertex kEmpty = -1;
  struct Slot {
    Vertex low = kEmpty;
    Vertex high = kEmpty;
    Value value = {};
  };

  Slot& slot_of(Vertex low, Vertex high) {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    const std::uint64_t key = static_cast<std::uint64_t>(low) << 32 | high;
    std::size_t place = key * kGoldenRatio >> (64 - std::countr_zero(slots_.size()));
    while (slots_[place].low != kEmpty && (slots_[place].low != low || slots_[place].high != high))
      place = (place + 1) & (slots_.size() - 1);
    return slots_[place];
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.low != kEmpty) slot_of(slot.low, slot.high) = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace clustercert
