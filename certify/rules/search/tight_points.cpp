#include "certify/rules/search/tight_points.hpp"

#include <cmath>

#include "certify/base/loop.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert::search {
namespace {

using Step = std::array<int, 3>;

/// The directions of the local search for the least slack. Minima lie on the box's faces, or on the
/// planes where the range of t has a kink or shrinks to a point: yᵢ = yⱼ, yᵢ + yⱼ = 1 and yᵢ + yⱼ −
/// yₖ = 1. The directions run along every line in which two such planes meet.
std::vector<Step> all_steps() {
  std::vector<Step> steps{{2, 1, 1},    {1, 2, 1},    {1, 1, 2},
                          {-2, -1, -1}, {-1, -2, -1}, {-1, -1, -2}};
  for (int code = 0; code < 27; ++code) {
    if (code != 13) steps.push_back({code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1});
  }
  return steps;
}

class BoxScanner {
 public:
  BoxScanner(const Draft& draft, const Moments& moments, double margin, Scan& found)
      : draft_(draft), moments_(moments), margin_(margin), found_(found) {}

  void visit(const std::array<int, 3>& pieces, Shape shape) {
    // Between the samples, a slack seldom falls by more than this.
    constexpr double kDip = 0.02;
    pieces_ = pieces;
    TightPoint best{{}, HUGE_VAL};
    const std::array values{samples(0), samples(1), samples(2)};
    for (const int first : values[0]) {
      for (const int second : values[1]) {
        for (const int third : values[2]) {
          const Point point{{place(0, first), place(1, second), place(2, third)}, shape};
          if (!std::ranges::is_sorted(point.places) || !is_allowed(point)) continue;
          const double slack = slack_at(point);
          if (slack < margin_ && is_at_knots(point)) keep({point, slack});
          if (slack < best.slack) best = {point, slack};
        }
      }
    }
    if (!draft_.is_tame || best.slack > margin_ + kDip) return;
    descend(best);
    if (best.slack < margin_) keep(best);
  }

 private:
  int low(int side) const { return draft_.knots[pieces_[side]].y; }
  int high(int side) const { return draft_.knots[pieces_[side] + 1].y; }
  Place place(int side, int y) const { return {draft_.knots[pieces_[side]].is_negative, y}; }

  std::vector<int> samples(int side) const {
    std::vector<int> values{low(side), high(side)};
    if (!draft_.is_tame) return values;
    // Wide pieces are sampled at the values that other pieces share.
    const int step =
        high(side) - low(side) > kUnit / 10 ? kUnit / 20 : (high(side) - low(side) + 1) / 2;
    for (int y = low(side) + step; y < high(side); y += step) values.push_back(y);
    // At the ends of the range all terms can be 0 while their ratio tends to a limit that matters.
    // So values just beside the ends are sampled too.
    if (low(side) == 0) values.push_back(kBeside);
    if (high(side) == kUnit) values.insert(values.end(), {kUnit - kBeside, kUnit - 2 * kBeside});
    return values;
  }

  bool is_at_knots(const Point& point) const {
    for (int i = 0; i < 3; ++i) {
      if (point.places[i].y != low(i) && point.places[i].y != high(i)) return false;
    }
    return true;
  }

  bool is_allowed(const Point& point) const {
    for (int i = 0; i < 3; ++i) {
      if (point.places[i].y < low(i) || point.places[i].y > high(i)) return false;
    }
    return point.shape == Shape::kPair
               ? point.places[0] == point.places[1] && point.places[1] == point.places[2]
               : point.is_feasible();
  }

  CLUSTERCERT_VECTORIZED double slack_at(const Point& point) {
    const Inequality inequality(draft_, point, pieces_);
    const Terms terms = inequality.terms(moments_);
    const double slack = terms.slack(draft_.alpha, draft_.omega);
    if (inequality.has_no_budget() && slack > -1e-12) return HUGE_VAL;
    found_.alpha_needed =
        std::max(found_.alpha_needed, draft_.alpha - slack / std::max(terms.lp, 1e-9));
    return slack;
  }

  void descend(TightPoint& best) {
    static const std::vector<Step> steps = all_steps();
    const int width = std::max({high(0) - low(0), high(1) - low(1), high(2) - low(2)});
    const int narrowest = std::min({high(0) - low(0), high(1) - low(1), high(2) - low(2)});
    int moves_left = 60;
    for (int length = std::min(width / 4, kUnit / 40);
         length > narrowest / 100 && moves_left > 0;) {
      const Point centre = best.point;
      for (const Step& step : steps) {
        Point next = centre;
        for (int i = 0; i < 3; ++i) next.places[i].y += length * step[i];
        if (!is_allowed(next)) continue;
        if (const double slack = slack_at(next); slack < best.slack - 1e-9) best = {next, slack};
      }
      best.point == centre ? length /= 2 : --moves_left;
      // Once the steps are short, a point well above the margin stays there.
      if (length < narrowest / 8 && best.slack > margin_ + 2e-3) return;
    }
  }

  void keep(TightPoint tight) {
    std::ranges::sort(tight.point.places);
    if (tight.point.shape != Shape::kPair &&
        tight.point.least_triple() == tight.point.greatest_triple())
      tight.point.shape = Shape::kLeastTriple;
    found_.points.push_back(tight);
  }

  static constexpr int kBeside = 2;

  const Draft& draft_;
  const Moments& moments_;
  double margin_;
  Scan& found_;
  std::array<int, 3> pieces_{};
};

}  // namespace

Scan scan(const Draft& draft, double margin, const Deadline& deadline) {
  const Moments moments = moments_of(draft);
  std::vector<int> pieces;
  for (int knot = 0; knot < draft.knot_count(); ++knot) {
    if (draft.starts_piece(knot)) pieces.push_back(knot);
  }
  std::vector<Scan> parts(pieces.size());
  in_parallel(pieces.size(), [&](std::size_t a) {
    BoxScanner scanner(draft, moments, margin, parts[a]);
    scanner.visit({pieces[a], pieces[a], pieces[a]}, Shape::kPair);
    for (std::size_t b = a; b < pieces.size() && !deadline.passed(); ++b) {
      for (std::size_t c = b; c < pieces.size(); ++c) {
        for (const Shape shape : {Shape::kLeastTriple, Shape::kGreatestTriple})
          scanner.visit({pieces[a], pieces[b], pieces[c]}, shape);
      }
    }
  });
  Scan all;
  for (const Scan& part : parts) {
    all.points.insert(all.points.end(), part.points.begin(), part.points.end());
    all.alpha_needed = std::max(all.alpha_needed, part.alpha_needed);
  }
  std::ranges::sort(all.points, {}, &TightPoint::point);
  const auto is_repeat = [](const TightPoint& a, const TightPoint& b) {
    return a.point == b.point;
  };
  all.points.erase(std::unique(all.points.begin(), all.points.end(), is_repeat), all.points.end());
  return all;
}

}  // namespace clustercert::search
