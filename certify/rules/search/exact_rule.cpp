#include "certify/rules/search/exact_rule.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "certify/base/exact.hpp"
#include "certify/rules/bernstein/sampled_slack.hpp"

namespace clustercert::search {
namespace {

std::vector<Place> knots_of(const RoundingRule& rule) {
  std::set<Place> knots;
  for (std::size_t i = 0; i < rule.pieces.size(); ++i) {
    const auto is_curved = [i](const PivotRule& part) {
      return part.p0[i].size() > 2 || part.p1[i].size() > 2;
    };
    const bool bends = std::ranges::any_of(rule.rules, is_curved) ||
                       std::ranges::any_of(rule.squares, [i](const Square& square) {
                         return square.f[i].size() > 2;
                       });
    const auto& [is_positive, from, to] = rule.pieces[i];
    for (int quarter = 0; quarter <= 4; quarter += bends ? 1 : 4) {
      const double y = mpq_class(from + (to - from) * quarter / 4).get_d();
      // The knots added inside a curved piece go to multiples of 1/20, which keeps the fractions of
      // the final rule short.
      const int step = bends ? kUnit / 20 : kUnit / 20480;
      knots.insert({!is_positive, step * static_cast<int>(std::lround(y * kUnit / step))});
    }
  }
  return {knots.begin(), knots.end()};
}

double sample_of(const RoundingRule& rule, const PiecewiseFunction& function, Place place) {
  const mpq_class y = fraction(place.y, kUnit);
  const auto piece = std::ranges::find_if(rule.pieces, [&](const Piece& one) {
    return one.is_positive != place.is_negative && y <= one.to;
  });
  return value_at(function[piece - rule.pieces.begin()], y.get_d());
}

int mildest_threshold(const Draft& draft, const DraftRule& rule) {
  std::pair best(HUGE_VAL, 0);
  for (const Place knot : draft.knots) {
    const int threshold = std::min(knot.y, kUnit - knot.y);
    double lost = 0;
    for (int i = 0; i < rule.chances.size(); ++i)
      lost += std::max(0.0, rule.chances[i] - draft.chance_range(threshold, i).high);
    best = std::min(best, {lost, threshold});
  }
  return best.second;
}

}  // namespace

Draft draft_of(const RoundingRule& rule, bool respects_seeds) {
  Draft draft{std::clamp(rule.alpha.get_d(), 1.0, 3.0),
              std::min(rule.omega.get_d(), 0.9),
              knots_of(rule),
              {},
              {}};
  for (const PivotRule& part : rule.rules) {
    DraftRule& own = draft.rules.emplace_back(DraftRule{part.weight.get_d(), {}});
    for (const Place knot : draft.knots)
      own.chances.insert(own.chances.end(),
                         {sample_of(rule, part.p0, knot), sample_of(rule, part.p1, knot)});
    if (respects_seeds) own.threshold = mildest_threshold(draft, own);
  }
  for (const Square& square : rule.squares) {
    DraftSquare& own = draft.squares.emplace_back(DraftSquare{static_cast<int>(square.kind), {}});
    for (const Place knot : draft.knots) {
      const double value = std::sqrt(square.weight.get_d()) * sample_of(rule, square.f, knot);
      own.f.push_back(std::isfinite(value) ? value : 0);
    }
  }
  return draft.with_knots(draft.knots);
}

Draft rounded(Draft draft, int digits) {
  const double scale = std::pow(10, digits);
  const double alpha = draft.alpha;
  draft.normalize_weights();
  // The running totals are rounded, and not the weights, so that these still sum to 1.
  double total = 0;
  for (DraftRule& rule : draft.rules) {
    const double before = std::round(total * scale);
    rule.weight = (std::round((total += rule.weight) * scale) - before) / scale;
  }
  for_each_number(draft, [&](double& number) { number = std::round(number * scale) / scale; });
  draft.alpha = alpha;
  draft.omega = std::min(draft.omega, 1 - 1 / scale);
  return draft;
}

RoundingRule exact_rule(const Draft& draft, int digits, const mpq_class& alpha) {
  const double scale = std::pow(10, digits);
  const auto exact = [&](double number) { return fraction(std::round(number * scale), scale); };
  const auto y_at = [&](int knot) { return fraction(draft.knots[knot].y, kUnit); };
  const auto function = [&](const double* values, int stride) {
    PiecewiseFunction pieces;
    for (int knot = 0; knot < draft.knot_count(); ++knot) {
      if (!draft.starts_piece(knot)) continue;
      const mpq_class start = exact(values[stride * knot]);
      const mpq_class slope =
          (exact(values[stride * (knot + 1)]) - start) / (y_at(knot + 1) - y_at(knot));
      Polynomial& line = pieces.emplace_back(Polynomial{start - slope * y_at(knot), slope});
      while (!line.empty() && line.back() == 0) line.pop_back();
    }
    return pieces;
  };
  RoundingRule rule{alpha, exact(draft.omega), {}, {}, {}};
  for (int knot = 0; knot < draft.knot_count(); ++knot) {
    if (draft.starts_piece(knot))
      rule.pieces.push_back({!draft.knots[knot].is_negative, y_at(knot), y_at(knot + 1)});
  }
  for (const DraftRule& part : draft.rules) {
    if (part.weight > 0)
      rule.rules.push_back(
          {exact(part.weight), function(&part.chances[0], 2), function(&part.chances[1], 2)});
  }
  for (const DraftSquare& square : draft.squares) {
    if (std::ranges::any_of(square.f, [](double value) { return value != 0; }))
      rule.squares.push_back(
          {1, static_cast<SquareKind>(square.kind), function(square.f.data(), 1)});
  }
  return rule;
}

}  // namespace clustercert::search
