#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "certify/base/deadline.hpp"
#include "certify/base/statistics.hpp"
#include "certify/parallel/ranks.hpp"
#include "certify/proof/packing.hpp"
#include "clustercert/method.hpp"
#include "core/formats/rounding_rule.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

struct Standing {
  mpq_class cost;
  mpq_class lower_bound;
  std::size_t proof_bytes = 0;    ///< an estimate, of the dual proofs as text
  double seconds_to_wind_up = 0;  ///< an estimate, for proofs that are only made at the end

  Standing& operator+=(const Standing& change) {
    cost += change.cost;
    lower_bound += change.lower_bound;
    proof_bytes += change.proof_bytes;
    seconds_to_wind_up += change.seconds_to_wind_up;
    return *this;
  }

  /// Takes each figure of the other that is further on, and returns the change if there is one.
  std::optional<Standing> take_better(const Standing& other) {
    Standing change{std::min(other.cost, cost) - cost,
                    std::max(other.lower_bound, lower_bound) - lower_bound,
                    std::max(other.proof_bytes, proof_bytes) - proof_bytes,
                    std::max(0.0, other.seconds_to_wind_up - seconds_to_wind_up)};
    if (change.cost == 0 && change.lower_bound == 0 && change.proof_bytes == 0 &&
        change.seconds_to_wind_up == 0)
      return std::nullopt;
    *this += change;
    return change;
  }
};

/// An optimal packing of nearly the same weights, from which only a small gap is left to close.
struct Guide {
  std::shared_ptr<const Packing> packing;
  double unit = 1;  ///< what its weight 1 is worth in the weights at hand
};

struct SolverSettings {
  /// The ellipsoid method needs an epsilon above 0.
  Method method = Method::kColumnGeneration;
  /// Solve the covering relaxation, in which a vertex may be covered more than once.
  bool is_covering = false;
  /// Solve the LP until lp_upper ≤ (1 + epsilon) · lp_lower; 0 asks for its exact value. Without
  /// it, until the LP can give no better integer bound.
  std::optional<mpq_class> epsilon;
  /// Then branch on pairs until the bound meets the cost.
  bool branches = true;
  /// Tiny and bipartite components need no search. Tests of the engines turn that off.
  bool closes_directly = true;
  /// Without parts, the weights must suit the pivots.
  bool uses_parts = true;
  /// The whole proof is one packing of all vertices, whatever their components.
  bool wants_one_packing = false;
  /// The caller has better ways to close the hair that an engine leaves open at its end.
  bool leaves_hair = false;
  /// Only with one packing, and a start that is polished.
  std::optional<Guide> guide;
  /// Stop once cost − lower_bound ≤ gap · cost.
  std::optional<mpq_class> gap;
  std::int64_t random_seed = 0;
  std::optional<Clustering> start;
  /// The start is from a search that suits the instance better than the first ones here.
  bool is_start_polished = false;
  /// The built-in rule if there is none. With seeds, it must respect them.
  std::optional<RoundingRule> rule;
  /// Other processes that take tasks, if there are any.
  Ranks* ranks = nullptr;
  /// Called from any thread, but one at a time.
  std::function<void(const Standing&)> on_progress;
  /// Called as a phase begins and as it ends, from any thread and by several at once.
  std::function<void(Phase)> on_phase;
  std::function<void(const PhaseRecord&)> on_record;
};

}  // namespace clustercert
