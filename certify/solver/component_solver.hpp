#pragma once

#include <memory>
#include <string>

#include "certify/methods/common/method.hpp"
#include "certify/solver/companions.hpp"
#include "certify/solver/solve.hpp"

namespace clustercert {

class AnnealingMethod;
class PackingMethod;
class SquaresMethod;

/// Solves one component of the positive pairs, by the methods that suit it: a packing of parts,
/// one of the methods that prove by pivots, or both.
class ComponentSolver {
 public:
  ComponentSolver(const Instance& whole, Embedding embedding, const SolverSettings& options,
                  ComponentRun::Listener listener, std::function<void()> on_pause);
  ComponentSolver(const ComponentSolver&) = delete;
  ComponentSolver& operator=(const ComponentSolver&) = delete;
  ~ComponentSolver();

  /// Can be run again, and does nothing once it is finished or within the gap of the options.
  void run(const Deadline& deadline);
  /// Whether more time cannot help.
  bool is_finished() const { return is_finished_; }

  const VertexSet& vertices() const { return best_.embedding().vertices; }
  std::size_t pair_count() const { return best_.instance().listed_pair_count(); }
  Bounds bounds() const;
  bool has_reached_goal() const;
  /// The pivots number vertices as the whole instance does, and the rest as the component does.
  BoundsCertificate take_certificate();

  std::string save() const;
  void restore(std::string saved, CheckpointFormat format);

 private:
  bool suits_packing() const;
  bool suits_pivots() const;
  bool suits_companions() const;
  void start_companions();
  void choose_pivot_method();
  bool run_pivots(const Deadline& deadline);
  bool run_both(const Deadline& deadline);
  Weight bound_by_pivots() const;

  ComponentRun run_;
  Incumbent& best_ = run_.best;
  /// Whether the pivots must work on a copy with coarser weights.
  bool rounds_weights_;
  /// For the companions, whose turns then change no choice of the pivots.
  Random side_random_;
  std::unique_ptr<PackingMethod> packing_;
  std::unique_ptr<SquaresMethod> squares_;
  std::unique_ptr<AnnealingMethod> annealing_;
  Companions companions_;
  std::unique_ptr<ComponentMethod> pivots_;
  bool are_pivots_finished_ = false;
  bool is_finished_ = false;
};

}  // namespace clustercert
