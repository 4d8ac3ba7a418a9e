#pragma once

#include <gmpxx.h>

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
  std::size_t proof_bytes = 0;  ///< an estimate, of the dual proofs as text
};

/// How the method with pivots gives turns to the methods beside it: see ComponentRun.
struct SideWork {
  std::function<void(double work)> on_work;
  std::function<void(const Deadline&)> on_shortage;
  std::function<void(double least_work)> on_tight_lp;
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
  /// Tiny and bipartite components need no search. Tests of the methods turn that off.
  bool closes_directly = true;
  /// Without parts, the weights must suit the pivots.
  bool uses_parts = true;
  /// The whole proof is one packing of all vertices, whatever their components.
  bool wants_one_packing = false;
  /// The caller has better ways to close what the rounding of the pivots' copy leaves open.
  bool ends_after_rounded_pivots = false;
  /// Only with one packing, and a start that is polished.
  std::optional<Guide> guide;
  /// Stop once cost − lower_bound ≤ gap · cost.
  std::optional<mpq_class> gap;
  std::int64_t random_seed = 0;
  std::optional<Clustering> start;
  /// The start is from a search that suits the instance better than the methods' first ones.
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
  /// If the instance is a copy of a component: that of the original, whose other methods then get
  /// their turns.
  std::optional<SideWork> side;
};

}  // namespace clustercert
