#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <optional>

#include "certify/certificate.hpp"
#include "certify/deadline.hpp"
#include "clustercert/method.hpp"
#include "core/instance.hpp"
#include "core/rounding_rule.hpp"
#include "core/summary.hpp"

namespace clustercert {

struct Standing {
  Weight cost = 0;
  Weight lower_bound = 0;
  std::size_t proof_bytes = 0;  ///< an estimate, of the dual proofs as text
};

enum class CheckpointFormat {
  kWithoutParts,  ///< of release 0.1.0
  kCurrent,       ///< the same values, and more after them
};

/// Lets a later run, with the same instance and goal, go on from where this one is.
struct Checkpoints {
  /// The bytes that `save` was given, or none.
  std::string resume_from;
  /// Called every `interval` seconds or so, and at the end. A slow one is called less often.
  std::function<void(const std::string&)> save;
  double interval = 60;
  CheckpointFormat format = CheckpointFormat::kCurrent;  ///< of `resume_from`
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
  /// Without parts, the weights must suit the pivots.
  bool uses_parts = true;
  /// Stop once cost − lower_bound ≤ gap · cost.
  std::optional<mpq_class> gap;
  std::int64_t random_seed = 0;
  std::optional<Clustering> start;
  /// The built-in rule if there is none. With seeds, it must respect them.
  std::optional<RoundingRule> rule;
  /// Other processes that take tasks, if there are any.
  Ranks* ranks = nullptr;
  /// Called from any thread, but one at a time.
  std::function<void(const Standing&)> on_progress;
};

struct SolverResult {
  BoundsCertificate certificate;
  Bounds bounds;
  bool reached_goal = true;  ///< false if the deadline, or a limit of the method, came first
  bool is_stalled = false;   ///< it ended short of its goal because more time could not help
};

/// Whether the checkpoint holds a search on the instance with all its weights coarsened. Such a
/// search goes on as it began, and keeps its format.
bool resumes_coarse_search(const Instance& instance, const SolverSettings& options,
                           const Checkpoints& checkpoints);

/// Clusters the instance and bounds it through the cluster LP, on the threads of the current TBB
/// arena. The certificate is valid whenever the deadline passes.
SolverResult solve(const Instance& instance, const SolverSettings& options,
                   const Deadline& deadline, Checkpoints checkpoints = {});

}  // namespace clustercert
