#include "certify/rules/bernstein/inequalities.hpp"

#include "certify/base/loop.hpp"

namespace clustercert {
namespace {

/// The variables of the two pairs at the pivot opposite each pair.
constexpr std::array<std::array<int, 2>, 3> kAtPivot{{{1, 2}, {0, 2}, {0, 1}}};

Multivariate composed(const Polynomial& polynomial, const Multivariate& y) {
  Multivariate value;
  for (auto i = polynomial.size(); i-- > 0;) value = value * y + polynomial[i];
  return value;
}

}  // namespace

Inequalities::Inequalities(const RoundingRule& rule) : rule_(rule) {
  const int count = static_cast<int>(rule.pieces.size());
  for (int variable = 0; variable < 3; ++variable) {
    for (int piece = 0; piece < count; ++piece)
      sides_[variable].push_back(make_side(variable, piece));
    corners_[variable].resize(count);
  }
  in_parallel(3 * count, [&](std::size_t task) {
    const auto opposite = static_cast<int>(task % 3);
    const auto greater = static_cast<int>(task / 3);
    for (int lesser = 0; lesser <= greater; ++lesser) {
      corners_[opposite][greater].push_back(
          make_corner(side(kAtPivot[opposite][0], lesser), side(kAtPivot[opposite][1], greater)));
    }
  });
}

Inequalities::Side Inequalities::make_side(int variable, int piece) const {
  const auto& [is_positive, from, to] = rule_.pieces[piece];
  const Multivariate y =
      Multivariate(from) + mpq_class(to - from) * Multivariate::variable(variable);
  const Multivariate lp_cost = is_positive ? 1 - y : y;
  const Multivariate clock_cost = is_positive ? 2 * lp_cost : lp_cost;  // times 2 − y
  const mpq_class per_pivot_share = 1 / (1 - rule_.omega);
  Side result{y,
              (rule_.alpha * lp_cost * (2 - y) - rule_.omega * clock_cost) * per_pivot_share,
              {},
              {},
              {}};
  for (const PivotRule& part : rule_.rules) {
    const Multivariate outside = composed(part.p0[piece], y);
    result.slopes.push_back(composed(part.p1[piece], y) - outside);
    result.means.push_back(outside + y * result.slopes.back());
  }
  for (const Square& square : rule_.squares) result.weights.push_back(composed(square.f[piece], y));
  return result;
}

Inequalities::Corner Inequalities::make_corner(const Side& left, const Side& right) const {
  Multivariate singly;
  Multivariate independently;
  Multivariate coupling;
  for (std::size_t r = 0; r < rule_.rules.size(); ++r) {
    const Multivariate weight = rule_.rules[r].weight;
    singly = singly + weight * (left.means[r] + right.means[r]);
    independently = independently + weight * left.means[r] * right.means[r];
    coupling = coupling + weight * left.slopes[r] * right.slopes[r];
  }
  std::array<Multivariate, 3> by_kind;
  for (std::size_t s = 0; s < rule_.squares.size(); ++s) {
    Multivariate& sum = by_kind[static_cast<int>(rule_.squares[s].kind)];
    sum = sum + mpq_class(2 * rule_.squares[s].weight) * left.weights[s] * right.weights[s];
  }
  const auto of_kind = [&](SquareKind kind) { return by_kind[static_cast<int>(kind)]; };

  const Multivariate t = Multivariate::variable(kTripleVariable);
  const Multivariate covariance = t - left.y * right.y;
  const Multivariate jointly = independently + coupling * covariance;
  const Multivariate variance = of_kind(SquareKind::kCov) * covariance +
                                of_kind(SquareKind::kFreq) - of_kind(SquareKind::kOut) * t;
  const Multivariate denominators = (2 - left.y) * (2 - right.y);
  return {denominators * (singly - jointly), denominators * (singly - 2 * jointly + variance),
          denominators * (jointly + variance), denominators * of_kind(SquareKind::kOut)};
}

std::vector<Box> Inequalities::boxes() const {
  std::vector<Box> all;
  const int count = static_cast<int>(rule_.pieces.size());
  for (int a = 0; a < count; ++a) {
    for (int b = a; b < count; ++b) {
      for (int c = b; c < count; ++c) all.push_back({a, b, c});
    }
  }
  return all;
}

Multivariate Inequalities::on_piece(const Polynomial& polynomial, int piece) const {
  return composed(polynomial, pair_value(0, piece));
}

Multivariate Inequalities::pair(int piece) const {
  const Side& own = side(0, piece);
  Multivariate joins;
  for (std::size_t r = 0; r < rule_.rules.size(); ++r)
    joins = joins + rule_.rules[r].weight * own.means[r];
  Multivariate owed = rule_.pieces[piece].is_positive ? 1 - joins : joins;
  for (std::size_t s = 0; s < rule_.squares.size(); ++s) {
    const Square& square = rule_.squares[s];
    Multivariate term = square.weight * own.weights[s] * own.weights[s];
    if (square.kind != SquareKind::kFreq) term = term * (1 - own.y);
    if (square.kind == SquareKind::kCov) term = term * own.y;
    owed = owed + term;
  }
  return 2 * (own.budget - (2 - own.y) * owed);
}

Multivariate Inequalities::triangle(const Box& box) const {
  Multivariate total;
  for (int opposite = 0; opposite < 3; ++opposite) {
    const Side& pair = side(opposite, box[opposite]);
    const Corner& corner =
        corners_[opposite][box[kAtPivot[opposite][1]]][box[kAtPivot[opposite][0]]];
    const Multivariate& owed =
        rule_.pieces[box[opposite]].is_positive ? corner.owed_if_positive : corner.owed_if_negative;
    total = total +
            (corner.decided * pair.budget - (2 - pair.y) * (owed + corner.owed_per_value * pair.y));
  }
  return total;
}

}  // namespace clustercert
