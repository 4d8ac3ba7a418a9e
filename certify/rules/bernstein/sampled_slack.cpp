#include "certify/rules/bernstein/sampled_slack.hpp"

#include <algorithm>
#include <cmath>

namespace clustercert {
namespace {

struct Sample {
  bool is_positive;
  double y;
  double budget;
  std::vector<double> means, slopes, weights;
};

/// Sums over the rules and squares, for the two pairs at a pivot.
struct SampledCorner {
  double product = 0;  ///< of the two values
  double singly = 0, independently = 0, coupling = 0;
  std::array<double, 3> squares{};
};

Sample sample_of(const RoundingRule& rule, int piece, double across) {
  const auto& [is_positive, from, to] = rule.pieces[piece];
  const double y = from.get_d() + across * (to.get_d() - from.get_d());
  const double lp_cost = is_positive ? 1 - y : y;
  const double omega = rule.omega.get_d();
  const double ratio = rule.alpha.get_d() - omega * (is_positive ? 2 : 1) / (2 - y);
  Sample sample{is_positive, y, lp_cost * ratio / (1 - omega), {}, {}, {}};
  for (const PivotRule& part : rule.rules) {
    const double outside = value_at(part.p0[piece], y);
    sample.slopes.push_back(value_at(part.p1[piece], y) - outside);
    sample.means.push_back(outside + y * sample.slopes.back());
  }
  for (const Square& square : rule.squares) sample.weights.push_back(value_at(square.f[piece], y));
  return sample;
}

SampledCorner corner_of(const RoundingRule& rule, const Sample& left, const Sample& right) {
  SampledCorner corner{left.y * right.y};
  for (std::size_t r = 0; r < rule.rules.size(); ++r) {
    const double weight = rule.rules[r].weight.get_d();
    corner.singly += weight * (left.means[r] + right.means[r]);
    corner.independently += weight * left.means[r] * right.means[r];
    corner.coupling += weight * left.slopes[r] * right.slopes[r];
  }
  for (std::size_t s = 0; s < rule.squares.size(); ++s) {
    corner.squares[static_cast<int>(rule.squares[s].kind)] +=
        2 * rule.squares[s].weight.get_d() * left.weights[s] * right.weights[s];
  }
  return corner;
}

double slack_of_pivot(const SampledCorner& corner, const Sample& opposite, double t) {
  const double covariance = t - corner.product;
  const double jointly = corner.independently + corner.coupling * covariance;
  const auto [cov, freq, out] = corner.squares;
  return (corner.singly - jointly) * opposite.budget -
         (opposite.is_positive ? corner.singly - 2 * jointly : jointly) -
         (cov * covariance + freq + out * (opposite.y - t));
}

}  // namespace

double value_at(const Polynomial& polynomial, double y) {
  double value = 0;
  for (auto i = polynomial.size(); i-- > 0;) value = value * y + polynomial[i].get_d();
  return value;
}

std::vector<BoxSlack> least_slacks(const RoundingRule& rule, int samples) {
  const int pieces = static_cast<int>(rule.pieces.size());
  std::vector<Sample> grid;
  std::vector<std::vector<SampledCorner>> corners(pieces * samples);
  for (int i = 0; i < pieces * samples; ++i) {
    grid.push_back(sample_of(rule, i / samples, (i % samples) / (samples - 1.0)));
    for (int j = 0; j <= i; ++j) corners[i].push_back(corner_of(rule, grid[i], grid[j]));
  }
  const auto least_in = [&](int a, int b, int c) {
    BoxSlack least{{a, b, c}, {}, 0, HUGE_VAL};
    for (int i = a * samples; i < (a + 1) * samples; ++i) {
      for (int j = std::max(i, b * samples); j < (b + 1) * samples; ++j) {
        for (int k = std::max(j, c * samples); k < (c + 1) * samples; ++k) {
          const std::array y{grid[i].y, grid[j].y, grid[k].y};
          const double smallest = std::ranges::min(y);
          const double lowest = std::max(0.0, y[0] + y[1] + y[2] - smallest - 1);
          if (lowest > smallest + 1e-14) continue;
          for (const double t : {lowest, smallest}) {
            const double slack = slack_of_pivot(corners[j][i], grid[k], t) +
                                 slack_of_pivot(corners[k][i], grid[j], t) +
                                 slack_of_pivot(corners[k][j], grid[i], t);
            if (slack < least.slack) least = {least.pieces, y, t, slack};
          }
        }
      }
    }
    return least;
  };
  std::vector<BoxSlack> boxes;
  for (int a = 0; a < pieces; ++a) {
    for (int b = a; b < pieces; ++b) {
      for (int c = b; c < pieces; ++c) boxes.push_back(least_in(a, b, c));
    }
  }
  std::erase_if(boxes, [](const BoxSlack& box) { return box.slack == HUGE_VAL; });
  return boxes;
}

}  // namespace clustercert
