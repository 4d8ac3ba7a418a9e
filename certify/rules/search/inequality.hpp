// One inequality D ≥ V, multiplied by 1 − ω:  α · lp − ω · clock − (1 − ω) · cost ≥ 0.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "certify/rules/search/moments.hpp"

namespace clustercert::search {

enum class Shape { kPair, kLeastTriple, kGreatestTriple };

/// Where an inequality is evaluated: at a pair, whose place is stored three times, or at a
/// triangle. The inequality is linear in the triangle's value t, so only the least and the greatest
/// feasible t matter.
struct Point {
  std::array<Place, 3> places;
  Shape shape;

  // NOLINTNEXTLINE(modernize-use-nullptr): it objects to the 0 that the compiler compares with.
  auto operator<=>(const Point&) const = default;

  int least_triple() const {
    const int sum = places[0].y + places[1].y + places[2].y;
    return std::max(0, sum - greatest_triple() - kUnit);
  }
  int greatest_triple() const { return std::min({places[0].y, places[1].y, places[2].y}); }
  int triple() const { return shape == Shape::kLeastTriple ? least_triple() : greatest_triple(); }
  bool is_feasible() const { return least_triple() <= greatest_triple(); }
};

/// Expectations over the pairs that one round of pivoting decides: what the LP pays for them
/// (`lp`), what the cluster-based rounding by exponential clocks pays (`clock`), and what the round
/// itself pays, plus V (`cost`).
struct Terms {
  double lp = 0;
  double clock = 0;
  double cost = 0;

  double slack(double alpha, double omega) const {
    return alpha * lp - omega * clock - (1 - omega) * cost;
  }
};

/// The inequality at one point. Its terms are divided by the `lp` of the plain rule, which clusters
/// exactly the sampled set. So a slack tells roughly how far α could fall, even near the points
/// where all terms are 0.
class Inequality {
 public:
  /// `pieces` are the knots that start the places' pieces.
  Inequality(const Draft& draft, const Point& point, const std::array<int, 3>& pieces)
      : is_pair_(point.shape == Shape::kPair), t_(1.0 * point.triple() / kUnit) {
    for (int i = 0; i < 3; ++i) {
      const auto [is_negative, value] = point.places[i];
      const int start = draft.knots[pieces[i]].y;
      const double y = 1.0 * value / kUnit;
      const double lp = is_negative ? y : 1 - y;
      sides_[i] = {
          pieces[i], is_negative, 1.0 * (value - start) / (draft.knots[pieces[i] + 1].y - start),
          y,         lp,          (is_negative ? lp : 2 * lp) / (2 - y)};
    }
    double size = is_pair_ ? sides_[0].lp : 0;
    // A rule that respects seeds lets a negative pair join with a chance that vanishes as y² does.
    const auto chance = [&](const Side& side) {
      return side.is_negative && draft.is_tame && draft.respects_seeds() ? side.y : 1;
    };
    for (int i = 0; i < 3 && !is_pair_; ++i) {
      const double left = chance(left_of(i));
      const double right = chance(right_of(i));
      size += sides_[i].lp * (left * left_of(i).y + right * right_of(i).y - left * right * t_);
    }
    has_no_budget_ = size <= 0;
    scale_ = has_no_budget_ ? 1 : 1 / size;
  }
  Inequality(const Draft& draft, const Point& point)
      : Inequality(draft, point,
                   {draft.piece_of(point.places[0]), draft.piece_of(point.places[1]),
                    draft.piece_of(point.places[2])}) {}

  bool has_no_budget() const { return has_no_budget_; }
  double scale() const { return scale_; }

  [[gnu::always_inline]] Terms terms(const Moments& moments) const {
    if (is_pair_) {
      const Side& side = sides_[0];
      const double joins = mean_at(moments, side);
      const double owed = dot(moments, side, side, pair_kernels());
      return {scale_ * side.lp, scale_ * side.clock,
              scale_ * ((side.is_negative ? joins : 1 - joins) + owed)};
    }
    const std::array means{mean_at(moments, sides_[0]), mean_at(moments, sides_[1]),
                           mean_at(moments, sides_[2])};
    Terms sum;
    for (int i = 0; i < 3; ++i) {
      const Products kernel = kernels(i);
      Products values = interpolated(moments, left_of(i), right_of(i));
      for (int k = 0; k < values.size(); ++k) values[k] *= kernel[k];
      const double jointly = (values[0] + values[1]) + (values[2] + values[3]);
      const double owed = (values[4] + values[5]) + (values[6] + values[7]);
      const double singly = means[i == 0 ? 1 : 0] + means[i == 2 ? 1 : 2];
      sum.lp += (singly - jointly) * sides_[i].lp;
      sum.clock += (singly - jointly) * sides_[i].clock;
      sum.cost += (sides_[i].is_negative ? jointly : singly - 2 * jointly) + owed;
    }
    return {scale_ * sum.lp, scale_ * sum.clock, scale_ * sum.cost};
  }

  /// Adds a multiple of the slack's coefficients, which leave out a pair's constant term.
  [[gnu::always_inline]] void add_to(Moments& sum, double multiple, double alpha,
                                     double omega) const {
    const double per_budget = multiple * scale_;
    const double per_cost = -per_budget * (1 - omega);
    if (is_pair_) {
      add_mean(sum, sides_[0], sides_[0].is_negative ? per_cost : -per_cost);
      return add_products(sum, sides_[0], sides_[0], pair_kernels(), 0, per_cost);
    }
    for (int i = 0; i < 3; ++i) {
      const bool is_negative = sides_[i].is_negative;
      const double budget = per_budget * (alpha * sides_[i].lp - omega * sides_[i].clock);
      add_mean(sum, left_of(i), budget + (is_negative ? 0 : per_cost));
      add_mean(sum, right_of(i), budget + (is_negative ? 0 : per_cost));
      add_products(sum, left_of(i), right_of(i), kernels(i),
                   (is_negative ? per_cost : -2 * per_cost) - budget, per_cost);
    }
  }

 private:
  struct Side {
    int knot;
    bool is_negative;
    double across;
    double y, lp, clock;

    double share(int end) const { return end == 0 ? 1 - across : across; }
  };

  /// The two pairs at the pivot that is opposite a pair.
  const Side& left_of(int opposite) const { return sides_[opposite == 0 ? 1 : 0]; }
  const Side& right_of(int opposite) const { return sides_[opposite == 2 ? 1 : 2]; }

  /// The chances of being outside or inside the sampled set, and 2k for each kind of square.
  Products kernels(int opposite) const {
    const double left = left_of(opposite).y;
    const double right = right_of(opposite).y;
    return {{1 - left - right + t_, right - t_, left - t_, t_, 2 * (t_ - left * right), 2,
             2 * (sides_[opposite].y - t_), 0}};
  }
  /// A pair's inequality is halved.
  Products pair_kernels() const {
    const double y = sides_[0].y;
    return {{0, 0, 0, 0, y * (1 - y), 1, 1 - y, 0}};
  }

  static double mean_at(const Moments& moments, const Side& side) {
    const double* means = &moments.means[2 * side.knot];
    return side.share(0) * (means[0] + side.y * (means[1] - means[0])) +
           side.share(1) * (means[2] + side.y * (means[3] - means[2]));
  }
  static void add_mean(Moments& sum, const Side& side, double multiple) {
    for (int i = 0; i < 4; ++i)
      sum.means[2 * side.knot + i] +=
          multiple * side.share(i / 2) * (i % 2 == 0 ? 1 - side.y : side.y);
  }

  [[gnu::always_inline]] static Products interpolated(const Moments& moments, const Side& left,
                                                      const Side& right) {
    const Products* near = &moments.products[left.knot][right.knot];
    const Products* far = &moments.products[left.knot + 1][right.knot];
    Products values;
#pragma omp simd
    for (int k = 0; k < 8; ++k) {
      values[k] = left.share(0) * (right.share(0) * near[0][k] + right.share(1) * near[1][k]) +
                  left.share(1) * (right.share(0) * far[0][k] + right.share(1) * far[1][k]);
    }
    return values;
  }
  static double dot(const Moments& moments, const Side& left, const Side& right,
                    const Products& kernel) {
    const Products values = interpolated(moments, left, right);
    return std::inner_product(values.begin(), values.end(), kernel.begin(), 0.0);
  }
  [[gnu::always_inline]] static void add_products(Moments& sum, const Side& left, const Side& right,
                                                  const Products& factors, double for_rules,
                                                  double for_squares) {
    Products kernel = factors;
    for (int k = 0; k < kernel.size(); ++k) kernel[k] *= k < kFirstSquare ? for_rules : for_squares;
    for (int ends = 0; ends < 4; ++ends) {
      Products& cell = sum.products[left.knot + ends / 2][right.knot + ends % 2];
      const double share = left.share(ends / 2) * right.share(ends % 2);
#pragma omp simd
      for (int k = 0; k < 8; ++k) cell[k] += share * kernel[k];
    }
  }

  std::array<Side, 3> sides_;
  bool is_pair_;
  bool has_no_budget_;
  double t_;
  double scale_;
};

}  // namespace clustercert::search
