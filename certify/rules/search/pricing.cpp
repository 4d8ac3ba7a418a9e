#include "certify/rules/search/pricing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clustercert::search {
namespace {

/// Moves one chance at a time to its best value, until none moves.
void climb(const Draft& draft, const Payoff& payoff, DraftRule& rule, Random& random) {
  std::vector<double>& x = rule.chances;
  const int size = static_cast<int>(x.size());
  std::vector<Range> ranges(size);
  for (int i = 0; i < size; ++i) {
    ranges[i] = draft.chance_range(rule.threshold, i);
    x[i] = std::clamp(x[i], ranges[i].low, ranges[i].high);
  }
  std::vector<double> slopes = payoff.linear;
  for (int i = 0; i < size; ++i)
    slopes[i] += std::inner_product(x.begin(), x.end(), payoff.quadratic[i], 0.0);
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  double gained = 1;
  for (int sweep = 0; sweep < 200 && gained > 1e-10; ++sweep) {
    gained = 0;
    for (const int i : order) {
      const double curvature = payoff.quadratic[i][i];
      const auto gain = [&](double to) {
        return (to - x[i]) * (slopes[i] + (to - x[i]) * curvature / 2);
      };
      const auto [low, high] = ranges[i];
      const double best = curvature < 0 ? std::clamp(x[i] - slopes[i] / curvature, low, high)
                          : gain(low) > gain(high) ? low
                                                   : high;
      if (gain(best) <= 1e-14) continue;
      gained += gain(best);
      for (int j = 0; j < size; ++j) slopes[j] += (best - x[i]) * payoff.quadratic[i][j];
      x[i] = best;
    }
  }
}

/// A start for the local search: one of the draft's rules, either as it is, or with step functions
/// for positive pairs, or with random values on a stretch of knots.
DraftRule starting_rule(const Draft& draft, Random& random) {
  DraftRule rule = draft.rules[random_below(random, draft.rules.size())];
  const auto any_value = [&] { return draft.knots[random_below(random, draft.knots.size())].y; };
  const int first = any_value();
  const int lower = std::min(first, kUnit - first);
  const auto way = random_below(random, 4);
  const int second = way == 1 ? kUnit - lower : any_value();
  if (rule.threshold != DraftRule::kFree && way != 0) rule.threshold = lower;
  for (int knot = 0; knot < draft.knot_count(); ++knot) {
    const auto [is_negative, y] = draft.knots[knot];
    double* chances = &rule.chances[2 * knot];
    if ((way == 1 || way == 2) && !is_negative) {
      chances[0] = y > second ? 1 : 0;
      chances[1] = y > lower ? 1 : 0;
    } else if (way == 3 && std::min(first, second) <= y && y <= std::max(first, second)) {
      chances[0] = random_fraction(random);
      chances[1] = random_fraction(random);
    }
  }
  return rule;
}

}  // namespace

std::vector<PricedRule> best_rules(const Draft& draft, const Payoff& payoff, int starts,
                                   Random& random) {
  std::vector<PricedRule> found;
  for (int start = 0; start < starts + draft.rules.size(); ++start) {
    DraftRule rule = start < draft.rules.size() ? draft.rules[start] : starting_rule(draft, random);
    climb(draft, payoff, rule, random);
    const double value = payoff.of_rule(rule.chances);
    found.push_back({std::move(rule), value});
  }
  std::ranges::stable_sort(found, std::greater(), &PricedRule::payoff);
  return found;
}

PricedSquare best_square(const Draft& draft, const Payoff& payoff, int kind,
                         std::vector<double> scales) {
  const int count = draft.knot_count();
  for (int knot = 0; knot < count; ++knot) {
    if (draft.square_range(kind, knot).high == 0) scales[knot] = 0;
  }
  Matrix<float> matrix(count, count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j)
      matrix[i][j] = static_cast<float>(scales[i] * payoff.by_kind[kind][i][j] * scales[j]);
  }
  const std::vector<float> values = decompose_symmetric(matrix);
  if (values.empty()) return {{kind, std::vector<double>(count)}, HUGE_VAL};
  for (int knot = 0; knot < count; ++knot) scales[knot] *= matrix[count - 1][knot];
  return {{kind, std::move(scales)}, values.back() / 2};
}

}  // namespace clustercert::search
