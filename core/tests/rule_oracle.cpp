#include "core/tests/rule_oracle.hpp"

#include <algorithm>
#include <random>

#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

int piece_at(const RoundingRule& rule, char sign, const mpq_class& y) {
  const auto holds = [&](const Piece& p) {
    return p.is_positive == (sign == '+') && p.from <= y && y <= p.to;
  };
  return static_cast<int>(std::ranges::find_if(rule.pieces, holds) - rule.pieces.begin());
}

class Evaluator {
 public:
  Evaluator(const RoundingRule& rule, const LocalPoint& point)
      : rule_(rule), point_(point), y_(point.y) {}

  LocalValue pair() const {
    LocalValue value{point_, 2 * budget(rule_, point_.signs[0], y_[0]), 0};
    for (const PivotRule& part : rule_.rules) {
      const mpq_class joins = y_[0] * at(part.p1, 0) + (1 - y_[0]) * at(part.p0, 0);
      value.d -= 2 * part.weight * (point_.signs[0] == '+' ? mpq_class(1 - joins) : joins);
    }
    for (const Square& square : rule_.squares) {
      const std::vector<mpq_class> by_kind{y_[0] * (1 - y_[0]), 1, 1 - y_[0]};
      value.v += 2 * square.weight * at(square.f, 0) * at(square.f, 0) *
                 by_kind[static_cast<int>(square.kind)];
    }
    return value;
  }

  LocalValue triangle() const {
    LocalValue value{point_, 0, 0};
    const mpq_class& t = point_.t;
    for (int far = 0; far < 3; ++far) {
      const int v = (far + 1) % 3;
      const int w = (far + 2) % 3;
      const std::vector<mpq_class> memberships{1 - y_[v] - y_[w] + t, y_[v] - t, y_[w] - t, t};
      for (const PivotRule& part : rule_.rules) {
        for (int inside = 0; inside < 4; ++inside) {
          value.d += part.weight * memberships[inside] *
                     surplus(far, at(inside % 2 == 1 ? part.p1 : part.p0, v),
                             at(inside >= 2 ? part.p1 : part.p0, w));
        }
      }
      for (const Square& square : rule_.squares) {
        const std::vector<mpq_class> by_kind{t - y_[v] * y_[w], 1, y_[far] - t};
        value.v += 2 * square.weight * at(square.f, v) * at(square.f, w) *
                   by_kind[static_cast<int>(square.kind)];
      }
    }
    return value;
  }

 private:
  mpq_class at(const PiecewiseFunction& function, int pair) const {
    const Polynomial& polynomial = function[piece_at(rule_, point_.signs[pair], y_[pair])];
    mpq_class sum;
    for (auto i = polynomial.size(); i-- > 0;) sum = sum * y_[pair] + polynomial[i];
    return sum;
  }

  /// For a pair whose ends join with these chances.
  mpq_class surplus(int pair, const mpq_class& first, const mpq_class& second) const {
    const mpq_class both = first * second;
    const mpq_class one = first * (1 - second) + (1 - first) * second;
    return (one + both) * budget(rule_, point_.signs[pair], y_[pair]) -
           (point_.signs[pair] == '+' ? one : both);
  }

  const RoundingRule& rule_;
  const LocalPoint& point_;
  const std::vector<mpq_class>& y_;
};

mpq_class q(const char* text) { return mpq_class(text); }

}  // namespace

RoundingRule stored_rule(const std::string& name) {
  return parse_rule(file_content(source_path("proofs/" + name + ".json")), name);
}

std::vector<LocalValue> known_values() {
  return {
      {{"+++", {q("1/2"), q("1/2"), q("1/2")}, 0}, q("-908/1227"), q("-759/800")},
      {{"++-", {q("3/4"), q("3/4"), q("1/2")}, q("1/2")}, q("146661/261760"), q("-2277/204800")},
      {{"+++", {q("1/3"), q("2/3"), q("3/5")}, q("3/10")},
       q("497226629/1043563500"),
       q("12985984/102515625")},
      {{"+--", {q("2/3"), q("1/4"), q("1/2")}, q("1/5")}, q("41861651/44525376"), 0},
      {{"---", {q("1/4"), q("1/2"), q("3/4")}, q("1/4")}, q("257431/98160"), 0},
      {{"+", {q("1/2")}, 0}, q("1865/3681"), q("253/800")},
      {{"-", {q("1/2")}, 0}, q("11141/7362"), 0}};
}

LocalValue local_value(const RoundingRule& rule, const LocalPoint& point) {
  return point.y.size() == 1 ? Evaluator(rule, point).pair() : Evaluator(rule, point).triangle();
}

bool is_feasible(const LocalPoint& point) {
  const auto& [signs, y, t] = point;
  if (y.size() == 1) return 0 <= y[0] && y[0] <= 1;
  const mpq_class least = std::ranges::min(y);
  return 0 <= t && t <= least && y[0] + y[1] + y[2] - least - 1 <= t;
}

std::vector<LocalPoint> sample_points(int count) {
  std::vector<LocalPoint> points;
  for (const LocalValue& known : known_values()) points.push_back(known.point);
  std::mt19937_64 random(15);
  const auto any = [&] { return mpq_class(mpq_class(random() % 98) / 97); };
  while (points.size() < count) {
    LocalPoint point{"", {}, any()};
    for (int i = 0; i < (points.size() % 4 == 0 ? 1 : 3); ++i) {
      point.signs.push_back(random() % 3 == 0 ? '-' : '+');
      point.y.push_back(any());
    }
    if (is_feasible(point)) points.push_back(point);
  }
  return points;
}

Location locate(const RoundingRule& rule, const LocalPoint& point) {
  std::vector<std::pair<int, mpq_class>> pairs;
  for (std::size_t i = 0; i < point.y.size(); ++i)
    pairs.emplace_back(piece_at(rule, point.signs[i], point.y[i]), point.y[i]);
  std::sort(pairs.begin(), pairs.end());
  Location location;
  for (const auto& [index, y] : pairs) {
    const Piece& piece = rule.pieces[index];
    location.pieces.push_back(index);
    location.across.emplace_back((y - piece.from) / (piece.to - piece.from));
    location.clearing *= 2 - y;
  }
  location.across.resize(3);
  return location;
}

mpq_class budget(const RoundingRule& rule, char sign, const mpq_class& y) {
  const mpq_class together = y / (2 - y);
  const mpq_class lp_cost = sign == '+' ? mpq_class(1 - y) : y;
  const mpq_class clock_cost = sign == '+' ? mpq_class(1 - together) : together;
  return (rule.alpha * lp_cost - rule.omega * clock_cost) / (1 - rule.omega);
}

}  // namespace clustercert::testing
