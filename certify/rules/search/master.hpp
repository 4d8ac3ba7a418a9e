// Minimises α subject to the inequalities at a changing set of points, by an augmented Lagrangian.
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

  /// Takes in the draft's tight points.
  void add_points(const Deadline& deadline);

  /// Takes so many steps of the minimiser, updates the multipliers, and adds points.
  void step(double penalty, int steps, Random& random, const Deadline& deadline);

  /// The multipliers' sum of the slacks, at this α.
  Payoff payoff(double alpha) const;

  Draft draft;
  std::map<Point, Multiplier> multipliers = {};
  bool keeps_omega = false;
  /// In the order of numbers_of(), or empty for none.
  std::vector<bool> is_frozen = {};
  /// As of the last points added.
  double alpha_needed = 0;
  double violation = 0;

 private:
  void improve(double penalty, int steps, Random& random, const Deadline& deadline);
};

}  // namespace clustercert::search
