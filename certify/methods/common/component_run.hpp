#pragma once

#include <functional>
#include <memory>

#include "certify/methods/common/goal.hpp"

namespace clustercert {

/// What all the engines of one component share, and their link to the run around them.
class ComponentRun {
 public:
  /// Told each change of the figures, which start from singletons and no proof.
  using Listener = std::function<void(const Standing& change)>;
  /// Makes a clustering from an engine's fractional solution.
  using Rounder = std::function<Clustering(const Deadline&)>;

  ComponentRun(const Instance& whole, Embedding embedding, const SolverSettings& options,
               Listener listener = {}, std::function<void()> on_pause = {});
  ComponentRun(const ComponentRun&) = delete;
  ComponentRun& operator=(const ComponentRun&) = delete;

  /// Whether checkpoints are wanted.
  bool is_saved() const { return on_pause_ != nullptr; }
  /// An engine calls it wherever it and the incumbent can be saved.
  void pause() const {
    if (on_pause_) on_pause_();
  }

  /// For a proof that is yet to be offered.
  void announce_bound(Weight bound);
  void announce_bytes(std::size_t bytes);
  /// It announces a prover's progress, and pauses.
  ProofContext proof_context();

  /// It also passes once the parts meet the goal, or a bound is within the gap.
  Deadline until_goal(const Deadline& deadline);

  Random& random();

  Incumbent best;
  Goal goal;
  /// From a checkpoint. An engine takes out what it goes on from.
  Leads leads;
  /// For the search for clusterings, which polishes what it gives. The latest replaces any other.
  Rounder rounder;
  /// A master has converged, so that the incumbent's primal is about optimal.
  bool is_primal_optimal = false;
  /// What a proof by pivots is likely to take, once the cheap rules have shown that.
  double work_of_proof = 0;

  /// That primal leaves no room for a better clustering.
  bool is_lp_tight() const { return is_primal_optimal && best.primal_gain() < best.gain() + 1; }

 private:
  void announce_incumbent();
  void tell(const Standing& change) const {
    if (listener_) listener_(change);
  }
  void note_goal(Weight bound) {
    goal_flag_.is_set = goal.is_met_by_parts() || goal.is_within_gap(bound);
  }

  Listener listener_;
  std::function<void()> on_pause_;
  /// Its state is larger than a tiny component, which never needs it.
  std::unique_ptr<Random> random_;
  struct {
    Weight cost = 0;
    Weight lower_bound = 0;
    std::size_t proof_bytes = 0;
  } announced_;
  StopFlag goal_flag_;
};

/// Reports a phase as it begins, and its time and counts as it ends.
class PhaseTimer {
 public:
  PhaseTimer(const SolverSettings& options, Vertex vertex_count, Phase phase);
  PhaseTimer(const ComponentRun& run, Phase phase)
      : PhaseTimer(run.best.options(), run.best.instance().vertex_count(), phase) {}
  PhaseTimer(const PhaseTimer&) = delete;
  PhaseTimer& operator=(const PhaseTimer&) = delete;

  /// A phase that an exception ends is not recorded.
  void end(Counts counts = {});
  void end(std::initializer_list<std::pair<Counter, std::size_t>> counts);

 private:
  const SolverSettings& options_;
  PhaseRecord record_;
  double start_ = Deadline::now();
};

}  // namespace clustercert
