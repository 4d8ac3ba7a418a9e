#include "certify/methods/common/goal.hpp"

#include <algorithm>

#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/pivots/prices_to_prove.hpp"

namespace clustercert {

mpq_class Goal::allowance() const {
  using tuning::dense::kLpGapsPerRoom;
  const mpq_class& primal_gain = best_.primal_gain();
  const mpq_class lp_gap = primal_gain - best_.gain();
  const mpq_class for_lp = expects_tree_ && lp_gap >= kLpGapsPerRoom
                               ? mpq_class(primal_gain + lp_gap / kLpGapsPerRoom)
                               : price_allowance(best_.instance(), primal_gain,
                                                 best_.options().epsilon, share_of_vertices_);
  return best_.options().gap ? std::max<mpq_class>(for_lp, best_.gain() + tolerated_gap()) : for_lp;
}

bool Goal::is_met_by_parts() const {
  // Who asks for the paper's method wants to see it finish.
  if (!best_.packing() || best_.options().method == Method::kEllipsoid) return false;
  const std::optional<mpq_class>& epsilon = best_.options().epsilon;
  const bool is_optimal = best_.bounds_by_parts().integer == best_.cost();
  if (!epsilon || (best_.options().branches && !is_optimal)) return is_optimal;
  return best_.total_weight() - best_.primal_gain() <= (1 + *epsilon) * best_.bounds_by_parts().lp;
}

bool Goal::is_met() const {
  if (is_taken_as_met_ || is_met_by_parts()) return true;
  const SolverSettings& options = best_.options();
  if (options.branches && best_.tree_bound() == best_.cost()) return true;
  if (options.branches && !options.epsilon) return best_.lower_bound() == best_.cost();
  return has_solved_lp() && (!options.branches || best_.lower_bound() == best_.cost());
}

Weight Goal::tolerated_gap() const {
  const std::optional<mpq_class>& gap = best_.options().gap;
  return gap ? floor_of(std::min<mpq_class>(*gap, 1) * best_.cost()).get_si() : 0;
}

}  // namespace clustercert
