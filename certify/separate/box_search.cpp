#include "certify/separate/box_search.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace clustercert {
namespace {

struct Class {
  std::vector<int> members;
  std::vector<int> sets;  ///< the cut sets that hold it
  double linear = 0;
};

/// coefficient · count(first) · count(second).
struct Product {
  int first;
  int second;
  double coefficient;
};

struct CountBox {
  std::vector<double> low;
  std::vector<double> high;
};

class BoxSearch {
 public:
  BoxSearch(const std::vector<CutMatrix>& cuts, const std::vector<double>& linear,
            const std::vector<char>& is_seed) {
    for (const CutMatrix& cut : cuts) {
      const int first = number_of(cut.rows);
      products_.push_back({first, number_of(cut.columns), cut.coefficient / 2});
    }
    group_into_classes(linear, is_seed);
  }

  std::optional<BoxSearchResult> run(double tolerance, const Deadline& deadline) {
    CountBox whole{std::vector<double>(sets_.size()), {}};
    for (const auto& set : sets_)
      whole.high.push_back(static_cast<double>(std::ranges::count(set, 1)));
    BoxSearchResult result{{}, classes_.size(), 0};
    double coarse_bound = HUGE_VAL;
    for (std::vector<CountBox> open{whole}; !open.empty();) {
      if (deadline.passed()) return std::nullopt;
      CountBox box = std::move(open.back());
      open.pop_back();
      // The linear part is never negative, so the quadratic part alone bounds the box from below.
      if (least_quadratic(box) >= best_value_ - tolerance) continue;
      ++result.box_lps;
      const double bound = least_quadratic(box) + solve_box(box);
      if (bound >= best_value_ - tolerance) continue;
      const int side = widest_side(box);
      if (box.low[side] == box.high[side]) {
        coarse_bound = std::min(coarse_bound, bound);
        continue;
      }
      const double middle = std::floor((box.low[side] + box.high[side]) / 2);
      open.emplace_back(box).high[side] = middle;
      open.emplace_back(std::move(box)).low[side] = middle + 1;
    }
    if (coarse_bound < best_value_ - tolerance) return std::nullopt;
    for (std::size_t c = 0; c < best_counts_.size(); ++c) {
      result.chosen.insert(result.chosen.end(), classes_[c].members.begin(),
                           classes_[c].members.begin() + best_counts_[c]);
    }
    std::ranges::sort(result.chosen);
    return result;
  }

 private:
  int number_of(const std::vector<char>& set) {
    const auto number = std::ranges::find(sets_, set) - sets_.begin();
    if (number == sets_.size()) sets_.push_back(set);
    return static_cast<int>(number);
  }

  /// The LP has a row for each cut set, and a last one for the seeds.
  void group_into_classes(const std::vector<double>& linear, const std::vector<char>& is_seed) {
    std::map<std::tuple<std::vector<int>, double, char>, std::vector<int>> groups;
    for (int i = 0; i < linear.size(); ++i) {
      std::vector<int> sets;
      for (int set = 0; set < sets_.size(); ++set) {
        if (sets_[set][i] != 0) sets.push_back(set);
      }
      groups[{sets, linear[i], is_seed[i]}].push_back(i);
    }
    const int seed_row = static_cast<int>(sets_.size());
    model_.setLogLevel(0);
    model_.resize(seed_row + 1, 0);
    model_.setRowBounds(seed_row, 0, 1);
    const std::vector<double> ones(sets_.size() + 1, 1);
    for (const auto& [key, members] : groups) {
      auto [rows, coefficient, holds_seeds] = key;
      classes_.push_back({members, rows, coefficient});
      if (holds_seeds != 0) rows.push_back(seed_row);
      model_.addColumn(static_cast<int>(rows.size()), rows.data(), ones.data(), 0,
                       static_cast<double>(members.size()), coefficient);
    }
  }

  double least_quadratic(const CountBox& box) const {
    double sum = 0;
    for (const auto [first, second, coefficient] : products_) {
      const std::vector<double>& corner = coefficient > 0 ? box.low : box.high;
      sum += coefficient * corner[first] * corner[second];
    }
    return sum;
  }

  /// The count whose range lets the quadratic part change most. The box is halved there.
  int widest_side(const CountBox& box) const {
    std::vector<double> changes(sets_.size());
    for (const auto [first, second, coefficient] : products_) {
      changes[first] +=
          std::abs(coefficient) * (box.high[first] - box.low[first]) * (box.high[second] + 1);
      changes[second] +=
          std::abs(coefficient) * (box.high[second] - box.low[second]) * (box.high[first] + 1);
    }
    return static_cast<int>(std::ranges::max_element(changes) - changes.begin());
  }

  /// Returns the least linear part in the box. The basic solution, rounded down, is a candidate.
  double solve_box(const CountBox& box) {
    for (int set = 0; set < sets_.size(); ++set)
      model_.setRowBounds(set, box.low[set], box.high[set]);
    model_.dual();
    if (!model_.isProvenOptimal()) return model_.isProvenPrimalInfeasible() ? HUGE_VAL : 0;
    std::vector<int> counts;
    CountBox point{std::vector<double>(sets_.size()), {}};
    double value = 0;
    for (std::size_t c = 0; c < classes_.size(); ++c) {
      counts.push_back(static_cast<int>(model_.primalColumnSolution()[c] + 1e-6));
      value += counts[c] * classes_[c].linear;
      for (const int set : classes_[c].sets) point.low[set] += counts[c];
    }
    point.high = point.low;
    value += least_quadratic(point);
    if (value < best_value_) {
      best_value_ = value;
      best_counts_ = std::move(counts);
    }
    return model_.objectiveValue();
  }

  std::vector<std::vector<char>> sets_;
  std::vector<Product> products_;
  std::vector<Class> classes_;
  ClpSimplex model_;
  double best_value_ = 0;
  std::vector<int> best_counts_;
};

}  // namespace

std::optional<BoxSearchResult> search_boxes(const std::vector<CutMatrix>& cuts,
                                            const std::vector<double>& linear,
                                            const std::vector<char>& is_seed, double tolerance,
                                            const Deadline& deadline) {
  return BoxSearch(cuts, linear, is_seed).run(tolerance, deadline);
}

}  // namespace clustercert
