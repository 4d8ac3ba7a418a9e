// A draft is a rounding rule in floating point, as the search changes it. docs/theorem.md defines
// its parts: a mixture of pivot rules, each with the chances p0 and p1 that a vertex outside or
// inside the sampled set joins the pivot, and squares, each with a function f.
//
// All of these are functions of a pair's sign and LP value y. They are linear between knots, and
// the stretch between two knots is a piece.
#pragma once

#include <vector>

#include "core/formats/rounding_rule.hpp"

namespace clustercert::search {

/// Every value y of the search is a multiple of 1 / kUnit, so that equalities between values are
/// exact.
inline constexpr int kUnit = 20 << 22;
inline constexpr int kSquareKinds = 3;

/// A pair's sign and value. Positive ones come first in any order of them.
struct Place {
  bool is_negative;
  int y;

  // NOLINTNEXTLINE(modernize-use-nullptr): it objects to the 0 that the compiler compares with.
  auto operator<=>(const Place&) const = default;
};

struct DraftRule {
  double weight = 0;
  /// p0 and p1 at each knot, in turn.
  std::vector<double> chances;
  /// For a rule that respects seeds, the b of docs/theorem.md. Its a is 1 − b.
  int threshold = kFree;

  static constexpr int kFree = -1;
};

struct DraftSquare {
  int kind = 0;
  std::vector<double> f;  ///< at each knot; the weight is 1
};

struct Range {
  double low;
  double high;
};

struct Draft {
  double alpha = 2;
  double omega = 0.5;
  std::vector<Place> knots;  ///< in order, and from 0 to 1 for each sign
  std::vector<DraftRule> rules;
  std::vector<DraftSquare> squares;
  /// A tame draft is meant to be proved. Its p0 and its `freq` squares are 0 for positive pairs of
  /// the value 0: near-linear rounding needs the first, and the prover both. The barrier
  /// (barrier.hpp) uses a draft without these restrictions, which stands for the values of any rule
  /// at the knots.
  bool is_tame = true;

  int knot_count() const { return static_cast<int>(knots.size()); }
  int piece_count() const { return knot_count() - 2; }
  bool starts_piece(int knot) const { return knots[knot].y < kUnit; }
  /// The knot that starts a piece which holds the place.
  int piece_of(Place place) const;

  /// The values that DraftRule::chances[index], or a square's f at a knot, may take. Some are
  /// forced: by the rule's threshold, or by an inequality at a point where the LP pays nothing.
  Range chance_range(int threshold, int index) const;
  Range square_range(int kind, int knot) const;

  /// The same functions at other knots, forced into their ranges.
  Draft with_knots(std::vector<Place> others) const;
  void normalize_weights();
  bool respects_seeds() const { return rules[0].threshold != DraftRule::kFree; }
};

/// Visits all the numbers of a draft, in one fixed order.
template <class AnyDraft, class Visit>
void for_each_number(AnyDraft& draft, const Visit& visit) {
  visit(draft.alpha);
  visit(draft.omega);
  for (auto& rule : draft.rules) {
    visit(rule.weight);
    for (auto& chance : rule.chances) visit(chance);
  }
  for (auto& square : draft.squares) {
    for (auto& value : square.f) visit(value);
  }
}

/// The draft as a vector for the minimiser, in the order of for_each_number().
std::vector<double> numbers_of(const Draft& draft);
void set_numbers(Draft& draft, const std::vector<double>& numbers);
std::vector<Range> ranges_of(const Draft& draft);

}  // namespace clustercert::search
