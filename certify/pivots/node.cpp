#include "certify/pivots/node.hpp"

#include <algorithm>
#include <cassert>

#include "certify/base/exact.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

CLUSTERCERT_VECTORIZED void count_positive(std::int32_t* __restrict reaches,
                                           std::int32_t* __restrict friend_counts,
                                           const std::int32_t* row, int count, std::int32_t sign) {
  for (int i = 0; i < count; ++i) {
    reaches[i] += sign * std::max(row[i], 0);
    friend_counts[i] += row[i] > 0 ? sign : 0;
  }
}

CLUSTERCERT_VECTORIZED void add_links(std::int32_t* __restrict links, const std::int32_t* row,
                                      int count) {
  for (int i = 0; i < count; ++i) links[i] += row[i];
}

CLUSTERCERT_VECTORIZED std::int32_t joint_reach(const std::int32_t* first,
                                                const std::int32_t* second,
                                                const std::int32_t* mask, int count) {
  std::int32_t sum = 0;
  for (int i = 0; i < count; ++i) sum += std::max(first[i] + second[i], 0) & mask[i];
  return sum;
}

}  // namespace

Node::Node(const Universe& universe)
    : universe_(&universe),
      free_mask_(universe.weights.stride()),
      links_(free_mask_),
      reaches_(free_mask_),
      friend_counts_(free_mask_) {
  const WeightMatrix& weights = universe.weights;
  for (int row = 0; row < weights.size(); ++row) {
    free_.push_back(row);
    free_mask_[row] = -1;
    count_positive(reaches_.data(), friend_counts_.data(), weights.row(row), weights.stride(), 1);
  }
  take(0);
}

void Node::drop(int row) {
  const WeightMatrix& weights = universe_->weights;
  assert(free_mask_[row] != 0);
  free_.erase(std::ranges::lower_bound(free_, row));
  free_mask_[row] = 0;
  count_positive(reaches_.data(), friend_counts_.data(), weights.row(row), weights.stride(), -1);
}

void Node::take(int row) {
  drop(row);
  taken_.push_back(row);
  gain_ += links_[row];
  add_links(links_.data(), universe_->weights.row(row), universe_->weights.stride());
}

Fixed Node::taken_excess() const {
  Fixed excess = gain_ * kFixedOne;
  for (const int row : taken_) excess -= universe_->prices[row];
  return excess;
}

std::int32_t Node::spare_together(int taken_row, int free_row) const {
  const WeightMatrix& weights = universe_->weights;
  const std::int32_t between = weights.row(taken_row)[free_row];
  const std::int32_t others = joint_reach(weights.row(taken_row), weights.row(free_row),
                                          free_mask_.data(), weights.stride()) -
                              std::max(between, 0);
  return links_[taken_row] + between + links_[free_row] + others - universe_->needs[taken_row] -
         universe_->needs[free_row];
}

Fixed Node::split_bound() const {
  Fixed bound = taken_excess();
  for (const int row : free_) bound += std::max<Fixed>(0, split_margin(row));
  return bound;
}

bool Node::split_closes_exactly() const {
  if (universe_->exact_prices.empty()) return false;
  const auto price = [&](int row) -> const mpq_class& {
    return universe_->exact_prices[universe_->weights.vertices()[row]];
  };
  mpq_class bound = gain_;
  for (const int row : taken_) bound -= price(row);
  for (const int row : free_) {
    if (split_margin(row) <= 0) continue;
    const mpq_class margin = fraction(2 * links_[row] + reaches_[row], 2) - price(row);
    if (margin > 0) bound += margin;
  }
  return bound <= 0;
}

}  // namespace clustercert
