// Mehrotra's predictor–corrector method from a strictly feasible start. The primal variables are
// the columns' weights and then the vertices' uncovered shares; the dual variables that match them
// are the columns' slacks and then the prices. Under ceilings a third block follows: how often each
// vertex is covered in excess, and its price's distance to the ceiling.
#include "certify/lp/interior_point.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/base/tuning.hpp"

namespace clustercert {
namespace {

using Vector = std::vector<double>;

struct Point {
  Vector primal;
  Vector dual;
};

/// The longest step up to 1 that keeps the values positive, with some distance.
double step_length(const Vector& values, const Vector& direction) {
  double steepest = tuning::master::kToBoundary;
  for (std::size_t i = 0; i < values.size(); ++i) {
    steepest = std::max(steepest, -direction[i] / values[i]);
  }
  return tuning::master::kToBoundary / steepest;
}

class CentralPath {
 public:
  CentralPath(const std::vector<Column>& columns, const Incidence& incidence,
              const Ceilings& ceilings)
      : incidence_(incidence),
        column_count_(columns.size()),
        prices_end_(column_count_ + incidence.vertex_count()) {
    const Vector coverage = incidence.sum_at_vertices(Vector(columns.size(), 1));
    Vector prices(incidence.vertex_count(), 1);
    for (const Column& column : columns) {
      const double share = 1 + tuning::master::kFirstPriceExcess *
                                   static_cast<double>(column.gain) / column.members.size();
      double crowd = 1;
      for (const Vertex member : column.members) {
        prices[member] = std::max(prices[member], share);
        crowd = std::max(crowd, coverage[member]);
      }
      at_.primal.push_back(tuning::master::kFirstCoverage / crowd);
    }
    const double excess = ceilings.empty() ? 0 : 1;
    for (const double load : incidence.sum_at_vertices(at_.primal))
      at_.primal.push_back(1 + excess - load);
    at_.primal.resize(prices_end_ + ceilings.size(), excess);
    // No column costs less than 1/2, so this small q leaves each of them some slack.
    const double least_dual = 0.25 / incidence.vertex_count();
    for (std::size_t v = 0; v < ceilings.size(); ++v) prices[v] = ceilings[v] - least_dual;
    for (const Column& column : columns) at_.dual.push_back(column_slack(column, prices));
    at_.dual.insert(at_.dual.end(), prices.begin(), prices.end());
    at_.dual.resize(at_.primal.size(), least_dual);
  }

  double gap() const {
    return std::inner_product(at_.primal.begin(), at_.primal.end(), at_.dual.begin(), 0.0);
  }

  double price_total() const {
    return std::accumulate(at_.dual.begin() + column_count_, at_.dual.begin() + prices_end_, 0.0);
  }

  /// One step, aimed no lower than `least_gap`. False if the arithmetic has broken down.
  bool advance(double least_gap) {
    if (!factor()) return false;
    const std::size_t count = at_.primal.size();
    Vector products(count);
    const Point affine = direction(products);
    const double primal_step = step_length(at_.primal, affine.primal);
    const double dual_step = step_length(at_.dual, affine.dual);
    double reached = 0;
    for (std::size_t i = 0; i < count; ++i) {
      reached += (at_.primal[i] + primal_step * affine.primal[i]) *
                 (at_.dual[i] + dual_step * affine.dual[i]);
    }
    const double shrink = std::clamp(std::pow(reached / gap(), 2), tuning::master::kLeastShrink,
                                     tuning::master::kMostShrink);
    const double target = std::max(shrink * gap(), least_gap) / count;
    for (std::size_t i = 0; i < count; ++i) {
      products[i] = target - primal_step * dual_step * affine.primal[i] * affine.dual[i];
    }
    const Point step = direction(products);
    if (!std::isfinite(std::accumulate(step.dual.begin(), step.dual.end(), 0.0))) return false;
    move(at_.primal, step.primal);
    move(at_.dual, step.dual);
    return true;
  }

  MasterSolution solution() const {
    return {Vector(at_.primal.begin(), at_.primal.begin() + column_count_),
            Vector(at_.dual.begin() + column_count_, at_.dual.begin() + prices_end_),
            price_total()};
  }

 private:
  static void move(Vector& values, const Vector& direction) {
    const double length = step_length(values, direction);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += length * direction[i];
  }

  bool factor() {
    Vector scales(at_.primal.size());
    for (std::size_t i = 0; i < scales.size(); ++i) scales[i] = at_.primal[i] / at_.dual[i];
    for (const double padding : tuning::master::kPaddings) {
      factor_ = incidence_.normal_matrix(scales);
      for (int v = 0; v < factor_.rows(); ++v) {
        factor_[v][v] += padding * factor_[v][v] + scales[column_count_ + v];
        if (prices_end_ < scales.size()) factor_[v][v] += scales[prices_end_ + v];
      }
      if (factor_cholesky(factor_)) return true;
    }
    return false;
  }

  /// Newton's direction toward primal[i] · dual[i] = products[i], with every row summing to 1.
  Point direction(const Vector& products) const {
    Vector ideal(products.size());
    for (std::size_t i = 0; i < ideal.size(); ++i) ideal[i] = products[i] / at_.dual[i];
    Vector prices = incidence_.sum_at_vertices(ideal);
    for (std::size_t v = 0; v < prices.size(); ++v) prices[v] += ideal[column_count_ + v] - 1;
    for (std::size_t i = prices_end_; i < ideal.size(); ++i) prices[i - prices_end_] -= ideal[i];
    solve_cholesky(factor_, prices);

    Point step{std::move(ideal), incidence_.sum_in_columns(prices)};
    step.dual.insert(step.dual.end(), prices.begin(), prices.end());
    for (std::size_t i = prices_end_; i < step.primal.size(); ++i)
      step.dual.push_back(-prices[i - prices_end_]);
    for (std::size_t i = 0; i < step.primal.size(); ++i) {
      step.primal[i] -= at_.primal[i] * (1 + step.dual[i] / at_.dual[i]);
    }
    return step;
  }

  const Incidence& incidence_;
  std::size_t column_count_;
  std::size_t prices_end_;
  Point at_;
  Matrix<double> factor_;
};

}  // namespace

MasterSolution solve_central(const std::vector<Column>& columns, const Incidence& incidence,
                             const Ceilings& ceilings, MasterGoal goal, const Deadline& deadline) {
  CentralPath path(columns, incidence, ceilings);
  for (int step = 0; step < tuning::master::kMostSteps && !deadline.passed(); ++step) {
    if (path.gap() <= goal.gap || path.price_total() <= goal.price_total) break;
    if (!path.advance(goal.gap / 2)) break;
  }
  return path.solution();
}

}  // namespace clustercert
