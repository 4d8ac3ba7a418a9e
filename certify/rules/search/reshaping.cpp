#include "certify/rules/search/reshaping.hpp"

#include <cmath>
#include <set>

#include "certify/rules/search/pricing.hpp"

namespace clustercert::search {
namespace {

/// The weight with which a new pivot rule enters the mixture. The barrier needs only the rule's
/// effect on the multipliers, for which a far smaller weight is enough.
double first_weight(const Draft& draft) { return draft.is_tame ? 2e-4 : 2e-6; }

double size_of(const DraftSquare& square) {
  return std::inner_product(square.f.begin(), square.f.end(), square.f.begin(), 0.0) /
         square.f.size();
}

/// The squared distance of two rules, in which a knot counts by its mass (see knot_masses()).
double distance(const DraftRule& first, const DraftRule& second,
                const std::vector<double>& masses) {
  double sum = 0;
  for (std::size_t i = 0; i < first.chances.size(); ++i)
    sum += (masses[i / 2] + 1e-3) * std::pow(first.chances[i] - second.chances[i], 2);
  return sum;
}

/// Replaces the two rules that differ least, for their weights, by their mean.
void merge_closest(Draft& draft, const std::vector<double>& masses, double most_loss) {
  std::tuple best(most_loss, 0, 0);
  for (int i = 0; i < draft.rules.size(); ++i) {
    for (int j = 0; j < i; ++j) {
      const DraftRule& a = draft.rules[i];
      const DraftRule& b = draft.rules[j];
      const double loss = a.weight * b.weight / (a.weight + b.weight) * distance(a, b, masses);
      if (a.threshold == b.threshold) best = std::min(best, {loss, i, j});
    }
  }
  const auto [loss, gone, kept] = best;
  if (gone == kept) return;
  DraftRule& mean = draft.rules[kept];
  const double share = draft.rules[gone].weight / (mean.weight += draft.rules[gone].weight);
  for (std::size_t i = 0; i < mean.chances.size(); ++i)
    mean.chances[i] = std::lerp(mean.chances[i], draft.rules[gone].chances[i], share);
  draft.rules.erase(draft.rules.begin() + gone);
}

/// Applies Jacobi rotations to the squares of each kind. Their sum stays the same, but gathers in a
/// few of them, so that the others can be dropped.
void concentrate_squares(Draft& draft) {
  for (int sweep = 0; sweep < 5; ++sweep) {
    for (std::size_t i = 0; i < draft.squares.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (draft.squares[i].kind != draft.squares[j].kind) continue;
        std::vector<double>& f = draft.squares[j].f;
        std::vector<double>& g = draft.squares[i].f;
        const double overlap = std::inner_product(f.begin(), f.end(), g.begin(), 0.0) / f.size();
        const double angle =
            std::atan2(2 * overlap, size_of(draft.squares[j]) - size_of(draft.squares[i])) / 2;
        for (std::size_t k = 0; k < f.size(); ++k) {
          std::tie(f[k], g[k]) = std::pair(std::cos(angle) * f[k] + std::sin(angle) * g[k],
                                           std::cos(angle) * g[k] - std::sin(angle) * f[k]);
        }
      }
    }
  }
}

/// A threshold b is of use only with knots at b for both signs, and at 1 − b for positive pairs.
void add_knot(std::set<Place>& knots, Place knot, bool is_for_threshold, std::size_t most) {
  const int lower = std::min(knot.y, kUnit - knot.y);
  for (const Place place :
       {knot, Place{false, lower}, Place{false, kUnit - lower}, Place{true, lower}}) {
    if (knots.size() < most && (place == knot || (is_for_threshold && !knot.is_negative)))
      knots.insert(place);
  }
}

}  // namespace

std::vector<double> knot_masses(const Master& master) {
  const Draft& draft = master.draft;
  std::vector<double> masses(draft.knot_count());
  for (const auto& [point, multiplier] : master.multipliers) {
    for (const Place place : point.places) {
      const int left = draft.piece_of(place);
      const double across =
          1.0 * (place.y - draft.knots[left].y) / (draft.knots[left + 1].y - draft.knots[left].y);
      masses[left] += multiplier.value * (1 - across);
      masses[left + 1] += multiplier.value * across;
    }
  }
  return masses;
}

void prune(Draft& draft, const Caps& caps) {
  std::erase_if(draft.rules,
                [&](const DraftRule& rule) { return rule.weight <= first_weight(draft); });
  const std::vector<double> even(draft.knot_count());
  for (auto extra = std::ssize(draft.rules) - caps.rules; extra > 0; --extra)
    merge_closest(draft, even, HUGE_VAL);
  std::ranges::stable_sort(draft.rules, std::greater(), &DraftRule::weight);
  draft.rules.resize(std::min<std::size_t>(draft.rules.size(), caps.rules));
  draft.normalize_weights();

  concentrate_squares(draft);
  std::erase_if(draft.squares, [](const DraftSquare& square) { return size_of(square) < 1e-7; });
  std::ranges::stable_sort(draft.squares, std::greater(), size_of);
  draft.squares.resize(std::min<std::size_t>(draft.squares.size(), caps.squares));
}

void add_priced(Master& master, const Caps& caps, Random& random) {
  constexpr double kLeastGain = 2e-5;

  constexpr double kLeastDistance = 0.01;
  Draft& draft = master.draft;
  prune(draft, caps);
  const std::vector<double> masses = knot_masses(master);
  merge_closest(draft, masses, first_weight(draft) / 20);
  const Payoff payoff = master.payoff(draft.alpha);
  double current = 0;
  for (const DraftRule& rule : draft.rules) current += rule.weight * payoff.of_rule(rule.chances);
  const std::size_t most = std::min<std::size_t>(caps.rules, draft.rules.size() + 3);
  for (PricedRule& priced : best_rules(draft, payoff, 300, random)) {
    if (draft.rules.size() >= most || priced.payoff < current + kLeastGain) break;
    const auto is_alike = [&](const DraftRule& rule) {
      return distance(rule, priced.rule, masses) < kLeastDistance;
    };
    priced.rule.weight = first_weight(draft);
    if (std::ranges::none_of(draft.rules, is_alike)) draft.rules.push_back(std::move(priced.rule));
  }
  draft.normalize_weights();

  std::vector<PricedSquare> squares;
  squares.reserve(kSquareKinds);
  for (int kind = 0; kind < kSquareKinds; ++kind)
    squares.push_back(best_square(draft, payoff, kind, std::vector(draft.knots.size(), 0.02)));
  std::ranges::stable_sort(squares, std::greater(), &PricedSquare::payoff);
  for (PricedSquare& priced : squares) {
    if (draft.squares.size() < caps.squares && priced.payoff > 1e-9)
      draft.squares.push_back(std::move(priced.square));
  }
}

void refine(Master& master, int count) {
  constexpr int kNarrowest = kUnit / 1280;
  const Draft& draft = master.draft;
  std::vector<std::pair<double, Place>> candidates(draft.knot_count());
  for (const auto& [point, multiplier] : master.multipliers) {
    for (const Place place : point.places) {
      const int left = draft.piece_of(place);
      const int low = draft.knots[left].y;
      const int high = draft.knots[left + 1].y;
      if (high - low <= kNarrowest || place.y == low || place.y == high) continue;
      // The simplest value near the middle.
      int step = kUnit / 20;
      while (2 * step > high - low) step /= 2;
      candidates[left].second = {place.is_negative, (low + high + step) / 2 / step * step};
      candidates[left].first +=
          multiplier.value * std::min(place.y - low, high - place.y) * std::pow(high - low, -0.5);
    }
  }
  std::ranges::sort(candidates, std::greater());
  std::set<Place> knots(draft.knots.begin(), draft.knots.end());
  const std::size_t most = knots.size() + count;
  for (const auto& [score, knot] : candidates) {
    if (score > 0) add_knot(knots, knot, draft.respects_seeds(), most);
  }
  master.draft = draft.with_knots({knots.begin(), knots.end()});
}

void add_threshold_knots(Draft& draft, int parts) {
  std::set<Place> knots(draft.knots.begin(), draft.knots.end());
  for (int part = 0; 2 * part <= parts; ++part)
    add_knot(knots, {false, kUnit / parts * part}, true, SIZE_MAX);
  draft = draft.with_knots({knots.begin(), knots.end()});
}

void coarsen(Master& master, int pieces) {
  while (master.draft.piece_count() > pieces) {
    const Draft& draft = master.draft;
    const std::vector<double> masses = knot_masses(master);
    std::pair<double, Draft> best(HUGE_VAL, draft);
    for (int knot = 1; knot < draft.knot_count(); ++knot) {
      if (draft.knots[knot].y == 0 || !draft.starts_piece(knot)) continue;
      std::vector<Place> fewer = draft.knots;
      fewer.erase(fewer.begin() + knot);
      Draft coarse = draft.with_knots(fewer);
      const Draft back = coarse.with_knots(draft.knots);
      double loss = 0;
      for (std::size_t r = 0; r < draft.rules.size(); ++r)
        loss += draft.rules[r].weight * distance(draft.rules[r], back.rules[r], masses);
      for (std::size_t s = 0; s < draft.squares.size(); ++s)
        loss +=
            (masses[knot] + 1e-3) * std::pow(draft.squares[s].f[knot] - back.squares[s].f[knot], 2);
      if (loss < best.first) best = {loss, std::move(coarse)};
    }
    master.draft = std::move(best.second);
  }
}

void shake(Master& master, Random& random) {
  Draft& draft = master.draft;
  const int pieces = draft.piece_count();
  // With many pieces the rules and squares are already near their best, so only knots are traded.
  const auto way = pieces > 20 ? 0 : random_below(random, 6);
  if (way <= 1) {
    coarsen(master,
            std::max(2, pieces - 1 - static_cast<int>(random_below(random, 1 + pieces / 5))));
    if (way == 0) return refine(master, pieces - draft.piece_count());
  } else if (way == 2 && draft.rules.size() > 1) {
    draft.rules.erase(draft.rules.begin() + random_below(random, draft.rules.size()));
    return draft.normalize_weights();
  } else if (way == 3 && !draft.squares.empty()) {
    draft.squares.erase(draft.squares.begin() + random_below(random, draft.squares.size()));
    return;
  }
  constexpr int kStep = kUnit / 40;
  std::set<Place> knots(draft.knots.begin(), draft.knots.end());
  Place moved = draft.knots[random_below(random, draft.knots.size())];
  if (way != 1 && moved.y > 0 && moved.y < kUnit) knots.erase(moved);
  moved.y = way == 1 ? kStep * static_cast<int>(random_below(random, 40))
                     : (moved.y / kStep + static_cast<int>(random_below(random, 5)) - 2) * kStep;
  moved.y = std::clamp(moved.y, 0, kUnit);
  if (knots.size() < pieces + 2) knots.insert(moved);
  draft = draft.with_knots({knots.begin(), knots.end()});
}

}  // namespace clustercert::search
