// NLopt's L-BFGS does not suit this problem: it activates bounds one at a time, and does not scale
// the variables. Here most variables are at a bound, and their curvatures span many powers of ten.
#include "certify/rules/search/quasi_newton.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "core/io/vectorized.hpp"

namespace clustercert::search {
namespace {

using Vector = std::vector<double>;

CLUSTERCERT_VECTORIZED double dot_of(const Vector& left, const Vector& right) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < left.size(); ++i) sum += left[i] * right[i];
  return sum;
}

CLUSTERCERT_VECTORIZED void add_multiple(Vector& sum, double factor, const Vector& term) {
#pragma omp simd
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

class InverseHessian {
 public:
  explicit InverseHessian(const Vector& curvatures) : curvatures_(curvatures) {}

  void learn(Vector step, Vector change) {
    constexpr std::size_t kMemory = 12;
    double squares = 0;
    for (std::size_t i = 0; i < step.size(); ++i) {
      // A variable that rests at its bound says nothing about the others.
      if (step[i] == 0) change[i] = 0;
      squares += change[i] * change[i] / curvatures_[i];
    }
    const double product = dot_of(step, change);
    if (!(product > 1e-8 * squares) || squares == 0) return;
    scale_ = product / squares;
    if (pairs_.size() == kMemory) pairs_.pop_front();
    pairs_.push_back({std::move(step), std::move(change), product, 0});
  }

  /// False if there was nothing to forget.
  bool forget() { return !std::exchange(pairs_, {}).empty(); }

  void apply(Vector& vector, const std::vector<char>& is_held) {
    const auto keep_free = [&] {
      for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = is_held[i] != 0 ? 0 : vector[i];
    };
    keep_free();
    for (std::size_t i = pairs_.size(); i-- > 0;) {
      Secant& pair = pairs_[i];
      pair.factor = dot_of(pair.step, vector) / pair.product;
      add_multiple(vector, -pair.factor, pair.change);
    }
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] *= scale_ / curvatures_[i];
    keep_free();
    for (const Secant& pair : pairs_)
      add_multiple(vector, pair.factor - dot_of(pair.change, vector) / pair.product, pair.step);
    keep_free();
  }

 private:
  struct Secant {
    Vector step;
    Vector change;  ///< of the gradient
    double product;
    double factor;
  };

  const Vector& curvatures_;
  std::deque<Secant> pairs_;
  double scale_ = 0.1;
};

}  // namespace

void minimize(const SmoothFunction& function, const std::vector<Range>& ranges,
              const Vector& curvatures, int steps, const Deadline& deadline, Vector& x) {
  const std::size_t size = x.size();
  InverseHessian inverse(curvatures);
  Vector gradient(size);
  Vector next(size);
  Vector next_gradient(size);
  std::vector<char> is_held(size);
  double value = function(x, gradient);
  while (steps > 0 && !deadline.passed()) {
    for (std::size_t i = 0; i < size; ++i)
      is_held[i] =
          static_cast<char>(gradient[i] > 0 ? x[i] <= ranges[i].low : x[i] >= ranges[i].high);
    Vector uphill = gradient;
    inverse.apply(uphill, is_held);
    Vector step(size);
    bool is_better = false;
    for (double length = 1; length > 1e-6 && !is_better; length /= 3) {
      for (std::size_t i = 0; i < size; ++i) {
        next[i] = std::clamp(x[i] - length * uphill[i], ranges[i].low, ranges[i].high);
        step[i] = next[i] - x[i];
      }
      const double expected = dot_of(gradient, step);
      if (!(expected < 0)) continue;
      --steps;
      const double next_value = function(next, next_gradient);
      is_better = next_value < value + 1e-4 * expected;
      if (is_better) value = next_value;
    }
    if (!is_better) {
      if (inverse.forget()) continue;
      return;
    }
    Vector change = next_gradient;
    add_multiple(change, -1, gradient);
    inverse.learn(std::move(step), std::move(change));
    std::swap(x, next);
    std::swap(gradient, next_gradient);
  }
}

}  // namespace clustercert::search
