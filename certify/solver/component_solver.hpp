#pragma once

#include <memory>
#include <string>

#include "certify/methods/common/method.hpp"
#include "certify/solver/companions.hpp"
#include "certify/solver/subsolver.hpp"

namespace clustercert {

class AnnealingMethod;
class PackingMethod;
class SquaresMethod;

/// Solves one component of the positive pairs, by the methods that suit it: a packing of parts,
/// one of the methods that prove by pivots, or both.
class ComponentSolver final : public Subsolver {
 public:
  ComponentSolver(const Instance& whole, Embedding embedding, const SolverSettings& options,
                  ComponentRun::Listener listener, std::function<void()> on_pause);
  ComponentSolver(const ComponentSolver&) = delete;
  ComponentSolver& operator=(const ComponentSolver&) = delete;
  ~ComponentSolver() override;

  void run(const Deadline& deadline) override;
  bool is_finished() const override { return is_finished_; }
  std::size_t pair_count() const override { return best_.instance().listed_pair_count(); }
  Bounds bounds() const override;
  SolverResult take_result() override;
  std::string save() const override;
  void restore(std::string saved, CheckpointFormat format) override;

 private:
  const VertexSet& vertices() const { return best_.embedding().vertices; }
  bool has_reached_goal() const;
  bool close_directly(const Deadline& deadline);
  bool suits_packing() const;
  bool suits_pivots() const;
  bool suits_companions() const;
  void start_companions();
  void choose_pivot_method();
  bool run_pivots(const Deadline& deadline);
  bool is_left_to_caller() const;
  bool run_both(const Deadline& deadline);
  Weight bound_by_pivots() const;

  ComponentRun run_;
  Incumbent& best_ = run_.best;
  /// Whether the pivots must work on a copy, with coarser weights or without the other components.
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

/// Into the components of the positive pairs, unless the options want one packing.
Division division_of(const Instance& instance, const SolverSettings& options);

}  // namespace clustercert
