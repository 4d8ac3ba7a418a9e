#include "certify/rules/search/master.hpp"

#include <cmath>

#include "certify/rules/search/quasi_newton.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert::search {
namespace {

constexpr int kMostIdleRounds = 8;
/// With a penalty of 1 or more, a larger violation shows that points were missing.
constexpr double kUsualViolation = 0.05;

class AugmentedLagrangian {
 public:
  AugmentedLagrangian(const Master& master, double penalty)
      : draft_(master.draft), gradient_(master.draft), penalty_(penalty) {
    for (const auto& [point, multiplier] : master.multipliers) {
      inequalities_.emplace_back(draft_, point);
      multipliers_.push_back(multiplier.value);
    }
    slacks_.resize(inequalities_.size());
  }

  double operator()(const std::vector<double>& numbers, std::vector<double>& gradient) {
    set_numbers(draft_, numbers);
    double squares = 0;
    gradient = gradient_of_sum([&](std::size_t i) {
      const double force = next_multiplier(i);
      squares += force * force;
      return -force;
    });
    gradient[0] += 1;
    return draft_.alpha + squares / (2 * penalty_);
  }

  /// These two refer to the numbers of the last call of operator().
  double slack(std::size_t i) const { return slacks_[i]; }
  double next_multiplier(std::size_t i) const {
    return std::max(0.0, multipliers_[i] - penalty_ * slacks_[i]);
  }

  /// The diagonal of the Gauss–Newton matrix, estimated from sums of gradients with random signs.
  std::vector<double> curvatures(Random& random) {
    constexpr int kProbes = 24;
    constexpr double kLeastCurvature = 0.03;
    constexpr double kNearlyTight = 1e-3;
    std::vector<double> sums(numbers_of(draft_).size());
    for (int probe = 0; probe < kProbes; ++probe) {
      const std::vector<double> sum = gradient_of_sum([&](std::size_t i) {
        return next_multiplier(i) > 0 || slacks_[i] < kNearlyTight
                   ? (random() % 2 == 0 ? 1.0 : -1.0)
                   : 0.0;
      });
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += penalty_ * sum[i] * sum[i] / kProbes;
    }
    // The inequalities' own curvature, and a floor for numbers that no tight point depends on.
    Draft floor = draft_;
    for_each_number(floor, [&](double& number) { number = kLeastCurvature * penalty_; });
    for (std::size_t r = 0; r < floor.rules.size(); ++r) {
      for (double& number : floor.rules[r].chances)
        number *= std::max(draft_.rules[r].weight, 1e-4);
    }
    const std::vector<double> floors = numbers_of(floor);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += floors[i];
    return sums;
  }

 private:
  /// The gradient of the sum of factor(i) times the i-th slack. `factor` may read slack(i).
  template <class Factor>
  std::vector<double> gradient_of_sum(const Factor& factor) {
    Moments coefficients(draft_.knot_count());
    sum_up(moments_of(draft_), factor, coefficients);
    Payoff(coefficients).differentiate(draft_, gradient_);
    return numbers_of(gradient_);
  }

  template <class Factor>
  CLUSTERCERT_VECTORIZED void sum_up(const Moments& moments, const Factor& factor,
                                     Moments& coefficients) {
    gradient_.alpha = gradient_.omega = 0;
    // With seeds, ask for a little slack. At values below all thresholds no vertex joins the pivot,
    // so raising α later could not repair a slight violation there.
    const double spare = draft_.is_tame && draft_.respects_seeds() ? 1e-4 : 0;
    for (std::size_t i = 0; i < inequalities_.size(); ++i) {
      const Terms terms = inequalities_[i].terms(moments);
      slacks_[i] = terms.slack(draft_.alpha, draft_.omega) - spare;
      const double multiple = factor(i);
      if (multiple == 0) continue;
      gradient_.alpha += multiple * terms.lp;
      gradient_.omega += multiple * (terms.cost - terms.clock);
      inequalities_[i].add_to(coefficients, multiple, draft_.alpha, draft_.omega);
    }
  }

  Draft draft_;
  Draft gradient_;
  double penalty_;
  std::vector<Inequality> inequalities_;
  std::vector<double> multipliers_;
  std::vector<double> slacks_;
};

}  // namespace

void Master::add_points(const Deadline& deadline) {
  // Points with less slack than this become constraints. With many pieces, many points are nearly
  // tight and a step changes little, so the margin shrinks.
  const double margin = std::min(0.01, 6 / std::pow(draft.piece_count(), 2));
  const Scan found = scan(draft, margin, deadline);
  alpha_needed = found.alpha_needed;
  violation = 0;
  for (const TightPoint& tight : found.points) {
    multipliers[tight.point].idle_rounds = 0;
    violation = std::max(violation, -tight.slack);
  }
}

void Master::step(double penalty, int steps, Random& random, const Deadline& deadline) {
  const Master before = *this;
  for (int attempt = 0; attempt < 5; ++attempt) {
    improve(penalty, steps, random, deadline);
    add_points(deadline);
    if (violation < std::max(kUsualViolation / std::min(1.0, penalty), 2 * before.violation))
      return;
    // The step has badly violated inequalities that were not among the constraints. Undo it, but
    // keep the points that it revealed.
    std::map<Point, Multiplier> points = std::move(multipliers);
    *this = before;
    for (const auto& [point, multiplier] : points) multipliers.try_emplace(point);
  }
}

void Master::improve(double penalty, int steps, Random& random, const Deadline& deadline) {
  AugmentedLagrangian lagrangian(*this, penalty);
  std::vector<double> numbers = numbers_of(draft);
  std::vector<Range> ranges = ranges_of(draft);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if ((i == 1 && keeps_omega) || (i < is_frozen.size() && is_frozen[i]))
      ranges[i] = {numbers[i], numbers[i]};
  }
  // No rounding beats the integrality gap.
  ranges[0].low = 4.0 / 3;
  minimize(std::ref(lagrangian), ranges, lagrangian.curvatures(random), steps, deadline, numbers);
  set_numbers(draft, numbers);
  draft.normalize_weights();

  std::vector<double> gradient;
  lagrangian(numbers, gradient);
  std::size_t i = 0;
  for (auto& [point, multiplier] : multipliers) {
    multiplier.value = lagrangian.next_multiplier(i++);
    multiplier.idle_rounds = multiplier.value > 0 ? 0 : multiplier.idle_rounds + 1;
  }
  std::erase_if(multipliers,
                [](const auto& entry) { return entry.second.idle_rounds > kMostIdleRounds; });
}

Payoff Master::payoff(double alpha) const {
  Moments coefficients(draft.knot_count());
  for (const auto& [point, multiplier] : multipliers)
    Inequality(draft, point).add_to(coefficients, multiplier.value, alpha, draft.omega);
  return Payoff(coefficients);
}

}  // namespace clustercert::search
