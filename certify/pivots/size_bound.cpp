#include "certify/pivots/size_bound.hpp"

#include <algorithm>
#include <functional>

#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

constexpr Fixed kExcluded = -(Fixed{1} << 61);

/// The free rows' figures, side by side for vector instructions.
struct Members {
  std::vector<std::int32_t> links, reaches, friend_counts, needs;
  std::vector<Fixed> prices;
  std::int32_t greatest;
  std::int32_t nonpositive;
};

/// A bound on the sum of a row's `count` greatest weights to free rows.
inline std::int32_t best_partners(std::int32_t count, std::int32_t reach, std::int32_t friends,
                                  std::int32_t greatest, std::int32_t nonpositive) {
  const Weight positive = std::min<Weight>(Weight{count} * greatest, reach);
  return static_cast<std::int32_t>(positive) + std::max(count - friends, 0) * nonpositive;
}

struct Tally {
  int eligible;
  Fixed above;  ///< the sum of the values' parts above the threshold
};

/// What each row can add to the excess as one of `size` free members; kExcluded if it cannot gain.
CLUSTERCERT_VECTORIZED Tally rate_members(const Members& members, int size, Fixed threshold,
                                          Fixed* __restrict values) {
  const int count = static_cast<int>(members.links.size());
  int eligible = 0;
  Fixed above = 0;
  for (int i = 0; i < count; ++i) {
    const std::int32_t best = best_partners(size - 1, members.reaches[i], members.friend_counts[i],
                                            members.greatest, members.nonpositive);
    const std::int32_t gains = members.links[i] + best >= members.needs[i] ? 1 : 0;
    const Fixed value =
        (Fixed{2 * members.links[i] + best} << (kPriceBits - 1)) - members.prices[i];
    const Fixed mask = -Fixed{gains};
    values[i] = (value & mask) | (kExcluded & ~mask);
    eligible += gains;
    above += std::max<Fixed>(values[i] - threshold, 0);
  }
  return {eligible, above};
}

CLUSTERCERT_VECTORIZED void raise_row_bounds(Fixed* __restrict with_row, const Fixed* values,
                                             int count, Fixed bound, Fixed threshold) {
  for (int i = 0; i < count; ++i) {
    with_row[i] = std::max(with_row[i], bound + std::min<Fixed>(values[i] - threshold, 0));
  }
}

}  // namespace

SizeBound bound_by_size(const Node& node) {
  const Universe& universe = node.universe();
  const int count = static_cast<int>(node.free().size());
  Members members{
      {}, {}, {}, {}, {}, universe.weights.greatest(), universe.weights.greatest_nonpositive()};
  for (const int row : node.free()) {
    members.links.push_back(node.link(row));
    members.reaches.push_back(node.reach(row));
    members.friend_counts.push_back(node.friend_count(row));
    members.needs.push_back(universe.needs[row]);
    members.prices.push_back(universe.prices[row]);
  }

  SizeBound result{0, std::vector<Fixed>(count, 0)};
  std::vector<Fixed> values(count);
  std::vector<Fixed> ranked;
  Fixed threshold = 0;
  for (int size = 0; size <= count; ++size) {
    const auto loses = [&](int row) {
      return node.link(row) + best_partners(size, node.reach(row), node.friend_count(row),
                                            members.greatest, members.nonpositive) <
             universe.needs[row];
    };
    if (std::ranges::any_of(node.taken(), loses)) continue;
    Fixed bound = node.taken_excess();
    if (size > 0) {
      // Any threshold bounds the sum of the greatest values; the last one often suffices.
      const Tally tally = rate_members(members, size, threshold, values.data());
      if (tally.eligible < size || bound + size * threshold + tally.above <= 0) continue;
      ranked = values;
      std::ranges::nth_element(ranked, ranked.begin() + size - 1, std::greater<>());
      threshold = ranked[size - 1];
      for (int i = 0; i < size; ++i) bound += ranked[i];
      raise_row_bounds(result.with_row.data(), values.data(), count, bound, threshold);
    }
    result.bound = std::max(result.bound, bound);
  }
  return result;
}

}  // namespace clustercert
