#include "certify/rules/search/draft.hpp"

#include <algorithm>

namespace clustercert::search {

int Draft::piece_of(Place place) const {
  place.y = std::min(place.y, kUnit - 1);
  return static_cast<int>(std::ranges::upper_bound(knots, place) - knots.begin()) - 1;
}

Range Draft::chance_range(int threshold, int index) const {
  const int knot = index / 2;
  const bool is_inside = index % 2 == 1;
  const auto [is_negative, y] = knots[knot];
  if (threshold != DraftRule::kFree) {
    // The chance must be 0 below the threshold. A tame draft is linear between knots, so the whole
    // piece before this knot has to lie above it. Any other stands for functions that may rise
    // steeply, so only the knot itself has to.
    const int from = y > 0 && is_tame ? knots[knot - 1].y : is_inside || is_tame ? y : y - 1;
    if (from < (is_inside ? threshold : kUnit - threshold)) return {0, 0};
  }
  if (y == 0 && (is_negative || (is_tame && !is_inside))) return {0, 0};
  return {y == kUnit && !is_negative && is_inside ? 1.0 : 0.0, 1};
}

Range Draft::square_range(int kind, int knot) const {
  constexpr double kLargest = 50;
  const auto [is_negative, y] = knots[knot];
  const bool is_frequency = kind == static_cast<int>(SquareKind::kFreq);
  const bool is_out = kind == static_cast<int>(SquareKind::kOut);
  // With seeds, what a negative pair may be charged vanishes faster than y near y = 0. The squares
  // must keep up, so they are 0 on the whole first piece.
  const bool is_flat_start =
      is_frequency && is_tame && respects_seeds() && knot > 0 && knots[knot - 1].y == 0;
  const bool is_zero =
      is_negative ? y == 0 || is_flat_start
                  : (is_frequency && y == kUnit) ||
                        (y == 0 && is_tame && (is_frequency || (is_out && respects_seeds())));
  return is_zero ? Range{0, 0} : Range{-kLargest, kLargest};
}

Draft Draft::with_knots(std::vector<Place> others) const {
  Draft result = *this;
  result.knots = std::move(others);
  const auto resampled = [&](const std::vector<double>& values, int stride, const auto& range_at) {
    std::vector<double> next(stride * result.knots.size());
    for (int i = 0; i < next.size(); ++i) {
      const Place place = result.knots[i / stride];
      const int left = piece_of(place);
      const double across = 1.0 * (place.y - knots[left].y) / (knots[left + 1].y - knots[left].y);
      const double* ends = &values[stride * left + i % stride];
      const Range range = range_at(i);
      next[i] = std::clamp((1 - across) * ends[0] + across * ends[stride], range.low, range.high);
    }
    return next;
  };
  for (DraftRule& rule : result.rules)
    rule.chances =
        resampled(rule.chances, 2, [&](int i) { return result.chance_range(rule.threshold, i); });
  for (DraftSquare& square : result.squares)
    square.f = resampled(square.f, 1, [&](int i) { return result.square_range(square.kind, i); });
  return result;
}

void Draft::normalize_weights() {
  double total = 0;
  for (const DraftRule& rule : rules) total += rule.weight;
  for (DraftRule& rule : rules) rule.weight /= total;
}

std::vector<double> numbers_of(const Draft& draft) {
  std::vector<double> numbers;
  for_each_number(draft, [&](double number) { numbers.push_back(number); });
  return numbers;
}

void set_numbers(Draft& draft, const std::vector<double>& numbers) {
  auto next = numbers.begin();
  for_each_number(draft, [&](double& number) { number = *next++; });
}

std::vector<Range> ranges_of(const Draft& draft) {
  std::vector<Range> ranges{{1, 100}, {0, 0.95}};
  for (const DraftRule& rule : draft.rules) {
    // The heaviest weight stays, since only the ratios count.
    const bool is_heaviest =
        &rule == &*std::ranges::max_element(draft.rules, {}, &DraftRule::weight);
    ranges.push_back(is_heaviest ? Range{rule.weight, rule.weight} : Range{0, 100});
    for (int i = 0; i < rule.chances.size(); ++i)
      ranges.push_back(draft.chance_range(rule.threshold, i));
  }
  for (const DraftSquare& square : draft.squares) {
    for (int knot = 0; knot < draft.knot_count(); ++knot)
      ranges.push_back(draft.square_range(square.kind, knot));
  }
  return ranges;
}

}  // namespace clustercert::search
