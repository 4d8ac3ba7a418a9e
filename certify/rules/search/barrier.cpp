#include "certify/rules/search/barrier.hpp"

#include <cmath>
#include <sstream>

#include "certify/base/exact.hpp"
#include "certify/rules/search/pricing.hpp"

namespace clustercert::search {
namespace {

/// In the triangles that limit α, two pairs have values near 1/2, and the third is as far from 0 or
/// 1 as those two are from each other. So the knots are fine and evenly spaced in those places,
/// whatever the draft's are.
std::vector<Place> barrier_knots(const Draft& draft) {
  const int fine = kUnit / (draft.respects_seeds() ? 80 : 160);
  const int coarse = kUnit / (draft.respects_seeds() ? 40 : 20);
  std::vector<Place> knots;
  for (const bool is_negative : {false, true}) {
    for (int y = 0; y <= kUnit; y += fine) {
      const bool is_central = !is_negative && std::abs(y - kUnit / 2) <= kUnit / 10;
      const bool is_near_end = (is_negative ? y : kUnit - y) <= kUnit / 10 && y % (kUnit / 80) == 0;
      if (y % coarse == 0 || is_central || is_near_end) knots.push_back({is_negative, y});
    }
  }
  return knots;
}

/// Raises the multipliers of pairs until no square can help a rule. A pair adds to the diagonal of
/// the matrix of each kind of square, so enough weight on pairs makes all three definite.
void rule_out_squares(Master& master) {
  const Draft& draft = master.draft;
  const Payoff payoff = master.payoff(draft.alpha);
  const std::vector<double> masses = knot_masses(master);
  const auto share = [&](int knot) { return masses[knot] + 1e-3; };
  double most = 0;
  for (int kind = 0; kind < kSquareKinds; ++kind) {
    std::vector<double> scales(draft.knot_count());
    for (int knot = 0; knot < draft.knot_count(); ++knot) {
      const double y = 1.0 * draft.knots[knot].y / kUnit;
      const double diagonal = std::array{y * (1 - y), 1.0, 1 - y}[kind];
      scales[knot] = diagonal > 0 ? 1 / std::sqrt(diagonal * share(knot)) : 0;
    }
    most = std::max(most, best_square(draft, payoff, kind, scales).payoff);
  }
  for (int knot = 0; knot < draft.knot_count(); ++knot) {
    const Place place = draft.knots[knot];
    const Point pair{{place, place, place}, Shape::kPair};
    master.multipliers[pair].value +=
        most * share(knot) / (1 - draft.omega) / Inequality(draft, pair).scale();
  }
}

double alpha_needed_by(const Master& master, DraftRule rule) {
  const Draft& draft = master.draft;
  rule.weight = 1;
  const Moments moments =
      moments_of({draft.alpha, draft.omega, draft.knots, {std::move(rule)}, {}});
  double lp = 0;
  double owed = 0;
  for (const auto& [point, multiplier] : master.multipliers) {
    const Terms terms = Inequality(draft, point).terms(moments);
    lp += multiplier.value * terms.lp;
    owed -= multiplier.value * terms.slack(0, draft.omega);
  }
  return owed / lp;
}

/// The least α with which one pivot rule meets the weighted sum of the inequalities. By
/// Dinkelbach's method: the rule with the best payoff at one α needs a smaller α, unless that one
/// is the least.
double least_alpha(const Master& master, int starts, Random& random) {
  double least = alpha_needed_by(master, master.draft.rules[0]);
  for (double before = HUGE_VAL; least < before - 1e-7;) {
    before = least;
    const auto rules = best_rules(master.draft, master.payoff(least), starts, random);
    least = std::min(least, alpha_needed_by(master, rules[0].rule));
  }
  return least;
}

std::string distribution_of(const Master& master, double alpha) {
  const auto weight_of = [&](const Point& point, double multiplier) {
    return multiplier * Inequality(master.draft, point).scale() *
           (point.shape == Shape::kPair ? 0.5 : 1);
  };
  double total = 0;
  for (const auto& [point, multiplier] : master.multipliers)
    total += weight_of(point, multiplier.value);
  std::ostringstream text;
  text.precision(12);
  text << "# alpha " << std::floor(alpha * 1e4) / 1e4 << " omega " << master.draft.omega << '\n';
  for (const auto& [point, multiplier] : master.multipliers) {
    if (multiplier.value == 0) continue;
    const int count = point.shape == Shape::kPair ? 1 : 3;
    text << weight_of(point, multiplier.value) / total << ' ';
    for (int i = 0; i < count; ++i) text << (point.places[i].is_negative ? '-' : '+');
    for (int i = 0; i < count; ++i) text << ' ' << fraction(point.places[i].y, kUnit);
    if (count == 3) text << ' ' << fraction(point.triple(), kUnit);
    text << '\n';
  }
  return std::move(text).str();
}

}  // namespace

std::optional<Barrier> find_barrier(const Master& searched, Random& random,
                                    const Deadline& deadline) {
  constexpr int kRounds = 80;
  constexpr int kRoundsForOmega = 24;
  constexpr int kBoldRounds = 16;
  Master master{searched.draft.with_knots(barrier_knots(searched.draft))};
  master.keeps_omega = searched.keeps_omega;
  master.draft.is_tame = false;
  master.add_points(deadline);
  const Caps caps{3 * master.draft.knot_count(), 3 * master.draft.knot_count(), 0};
  std::pair<double, Master> best(0, master);
  std::map<Point, Master::Multiplier> mean;
  for (int round = 0; round < kRounds && !deadline.passed(); ++round) {
    if (round > 0) add_priced(master, caps, random);
    master.keeps_omega = master.keeps_omega || round == kRoundsForOmega;
    // A small penalty lets the multipliers settle.
    master.step(round < kBoldRounds ? 1 : 0.2, 500, random, deadline);
    // The multipliers oscillate from round to round, so a running mean of them is tried. That is
    // safe once ω is fixed: a mean of weights gives a barrier no lower than the least of theirs.
    const double share = 3.0 / (std::max(0, round - kRoundsForOmega) + 3);
    for (auto& [point, multiplier] : mean) multiplier.value *= 1 - share;
    for (const auto& [point, multiplier] : master.multipliers) {
      if (multiplier.value > 0) mean[point].value += share * multiplier.value;
    }
    Master trial{master.draft, mean};
    rule_out_squares(trial);
    if (const double alpha = least_alpha(trial, 100, random); alpha > best.first)
      best = {alpha, std::move(trial)};
  }
  const Master& found = best.second;
  if (best.first == 0) return std::nullopt;
  const double alpha =
      std::min(best.first, least_alpha(found, deadline.passed() ? 500 : 20'000, random));
  return Barrier{alpha, found.draft.omega, distribution_of(found, alpha)};
}

}  // namespace clustercert::search
