// The master problem of the search: minimise α over a draft's numbers, subject to the inequalities
// at a finite set of points. The method is an augmented Lagrangian, with a multiplier for each
// point. Points are added as they become tight, and dropped once their multipliers stay at 0.
#pragma once

#include <map>
#include <optional>

#include "certify/base/random.hpp"
#include "certify/rules/search/tight_points.hpp"

namespace clustercert::search {

class Master {
 public:
  struct Multiplier {
    double value = 0;
    int idle_rounds = 0;
  };

  /// Makes constraints of the points at which the draft has little slack.
  void add_points(const Deadline& deadline);

  /// Takes so many steps of the minimiser, updates the multipliers, and adds points.
  void step(double penalty, int steps, Random& random, const Deadline& deadline);

  /// The sum of the slacks at this α, each times its multiplier. It prices new rules and squares.
  Payoff payoff(double alpha) const;

  Draft draft;
  std::map<Point, Multiplier> multipliers = {};
  bool keeps_omega = false;
  /// The numbers that step() must not change, in the order of numbers_of(). Empty for none.
  std::vector<bool> is_frozen = {};
  /// The least α that the draft's points allow, and their worst violation, as of the last
  /// add_points().
  double alpha_needed = 0;
  double violation = 0;

 private:
  void improve(double penalty, int steps, Random& random, const Deadline& deadline);
};

}  // namespace clustercert::search
