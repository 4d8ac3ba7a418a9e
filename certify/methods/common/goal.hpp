#pragma once

#include "certify/methods/common/incumbent.hpp"

namespace clustercert {

/// What the options ask of one component, held against its incumbent.
class Goal {
 public:
  /// The component has this share of all vertices.
  Goal(const Incumbent& best, double share_of_vertices)
      : best_(best), share_of_vertices_(share_of_vertices) {}

  /// Says that branching will close any gap that the LP leaves.
  void expect_tree() { expects_tree_ = true; }

  /// The greatest sum of prices that meets the goal, if the primal is optimal.
  mpq_class allowance() const;
  bool has_solved_lp() const { return best_.price_total() <= allowance(); }
  bool is_met_by_parts() const;
  /// For a goal that is the LP's integer bound, which a copy with coarser weights has reached.
  void take_as_met() { is_taken_as_met_ = true; }
  bool is_taken_as_met() const { return is_taken_as_met_; }
  bool is_met() const;
  /// By how much the gap of the options lets a bound stay under the cost.
  Weight tolerated_gap() const;
  bool is_within_gap(Weight bound) const {
    return best_.options().gap && best_.cost() - bound <= tolerated_gap();
  }

 private:
  const Incumbent& best_;
  double share_of_vertices_;
  bool expects_tree_ = false;
  bool is_taken_as_met_ = false;
};

}  // namespace clustercert
