#include "verify/rounding/slack.hpp"

#include "core/io/work.hpp"

namespace clustercert::verifier {

Trivariate Slack::y(int axis, int piece) const {
  const Piece& range = rule_.pieces[piece];
  return Trivariate::variable(axis) * mpq_class(range.to - range.from) + range.from;
}

Trivariate Slack::value(const PiecewiseFunction& function, int axis, int piece) const {
  Trivariate sum;
  Trivariate power = 1;
  for (const mpq_class& coefficient : function[piece]) {
    sum = sum + power * coefficient;
    power = power * y(axis, piece);
  }
  return sum;
}

/// (2 − y)·B, where B = (αℓ − ωκ)/(1 − ω).
Trivariate Slack::cleared_budget(int axis, int piece) const {
  const bool is_positive = rule_.pieces[piece].is_positive;
  const Trivariate x = y(axis, piece);
  const Trivariate cleared_ell = (2 - x) * (is_positive ? 1 - x : x);
  const Trivariate cleared_kappa = is_positive ? 2 - 2 * x : x;
  return (cleared_ell * rule_.alpha - cleared_kappa * rule_.omega) *
         mpq_class(1 / (1 - rule_.omega));
}

void Slack::keep(const Trivariate& polynomial) {
  work::require_room(kept_limbs_ += polynomial.size());
}

/// An entry never changes or moves once it is there.
template <class Map, class Compute>
const typename Map::mapped_type& Slack::remembered(Map& known, const typename Map::key_type& key,
                                                   const Compute& compute) {
  std::unique_lock lock(mutex_);
  if (const auto entry = known.find(key); entry != known.end()) return entry->second;
  lock.unlock();
  auto result = compute();
  lock.lock();
  return known.try_emplace(key, std::move(result)).first->second;
}

const Slack::Functions& Slack::known_functions(int axis, int piece) {
  return remembered(functions_, {axis, piece}, [&] { return functions(axis, piece); });
}

Slack::Functions Slack::functions(int axis, int piece) {
  Functions result;
  const Trivariate x = y(axis, piece);
  for (const PivotRule& part : rule_.rules) {
    const Trivariate p0 = value(part.p0, axis, piece);
    const Trivariate p1 = value(part.p1, axis, piece);
    result.mu.push_back((1 - x) * p0 + x * p1);
    result.gamma.push_back(p1 - p0);
    keep(result.mu.back());
    keep(result.gamma.back());
  }
  for (const Square& square : rule_.squares)
    keep(result.f.emplace_back(value(square.f, axis, piece)));
  return result;
}

Trivariate Slack::of_pair(int piece) {
  const Trivariate x = y(0, piece);
  const Functions& own = known_functions(0, piece);
  // Either end can be the pivot, hence the factors 2.
  Trivariate due;
  for (std::size_t i = 0; i < rule_.rules.size(); ++i) {
    const Trivariate pay = rule_.pieces[piece].is_positive ? 1 - own.mu[i] : own.mu[i];
    due = due + 2 * pay * rule_.rules[i].weight;
  }
  for (std::size_t i = 0; i < rule_.squares.size(); ++i) {
    const SquareKind kind = rule_.squares[i].kind;
    const Trivariate k0 = kind == SquareKind::kCov   ? x * (1 - x)
                          : kind == SquareKind::kOut ? 1 - x
                                                     : 1;
    due = due + 2 * own.f[i] * own.f[i] * k0 * rule_.squares[i].weight;
  }
  return 2 * cleared_budget(0, piece) - (2 - x) * due;
}

Slack::AtPivot Slack::at_pivot(int axis_v, int piece_v, int axis_w, int piece_w) {
  AtPivot sums;
  auto& [marginals, joint, variance, variance_per_y] = sums;
  const Functions& v = known_functions(axis_v, piece_v);
  const Functions& w = known_functions(axis_w, piece_w);
  const Trivariate product = y(axis_v, piece_v) * y(axis_w, piece_w);
  // J = μ_v μ_w + γ_v γ_w (t − y_v y_w), rule by rule.
  for (std::size_t i = 0; i < rule_.rules.size(); ++i) {
    const mpq_class& weight = rule_.rules[i].weight;
    marginals = marginals + (v.mu[i] + w.mu[i]) * weight;
    joint.constant = joint.constant + v.mu[i] * weight * w.mu[i];
    joint.slope = joint.slope + v.gamma[i] * weight * w.gamma[i];
  }
  joint.constant = joint.constant - joint.slope * product;
  // A square adds 2c·f_v·f_w times t − y_v y_w, 1, or the opposite pair's y − t.
  for (std::size_t i = 0; i < rule_.squares.size(); ++i) {
    const Trivariate term = 2 * v.f[i] * rule_.squares[i].weight * w.f[i];
    switch (rule_.squares[i].kind) {
      case SquareKind::kCov:
        variance = {variance.constant - term * product, variance.slope + term};
        break;
      case SquareKind::kFreq:
        variance.constant = variance.constant + term;
        break;
      case SquareKind::kOut:
        variance.slope = variance.slope - term;
        variance_per_y = variance_per_y + term;
    }
  }
  const Trivariate clearing = (2 - y(axis_v, piece_v)) * (2 - y(axis_w, piece_w));
  for (Trivariate* part : {&marginals, &joint.constant, &joint.slope, &variance.constant,
                           &variance.slope, &variance_per_y}) {
    *part = *part * clearing;
    keep(*part);
  }
  return sums;
}

const Slack::AtPivot& Slack::known_at_pivot(const std::array<int, 3>& pieces, int opposite) {
  const int v = (opposite + 1) % 3;
  const int w = (opposite + 2) % 3;
  return remembered(at_pivots_, {v, pieces[v], w, pieces[w]},
                    [&] { return at_pivot(v, pieces[v], w, pieces[w]); });
}

void Slack::prepare(const std::array<int, 3>& pieces) {
  for (int opposite = 0; opposite < 3; ++opposite) known_at_pivot(pieces, opposite);
}

AffineInT Slack::of_triangle(const std::array<int, 3>& pieces) {
  AffineInT total;
  for (int opposite = 0; opposite < 3; ++opposite) {
    const auto& [marginals, joint, variance, variance_per_y] = known_at_pivot(pieces, opposite);
    const Trivariate x = y(opposite, pieces[opposite]);
    const Trivariate budget = cleared_budget(opposite, pieces[opposite]);
    // The round releases (M_v + M_w − J)·B. It pays M_v + M_w − 2J, or J for a negative pair.
    const bool is_positive = rule_.pieces[pieces[opposite]].is_positive;
    const Trivariate per_marginal = is_positive ? budget - (2 - x) : budget;
    const Trivariate per_joint = (is_positive ? 2 : -1) * (2 - x) - budget;
    total.constant = total.constant + marginals * per_marginal + joint.constant * per_joint -
                     (variance.constant + variance_per_y * x) * (2 - x);
    total.slope = total.slope + joint.slope * per_joint - variance.slope * (2 - x);
  }
  return total;
}

}  // namespace clustercert::verifier
