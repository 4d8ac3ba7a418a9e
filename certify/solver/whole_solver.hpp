#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "certify/solver/component_solver.hpp"

namespace clustercert {

/// Shares the time between the components, and joins their certificates.
class WholeSolver {
 public:
  WholeSolver(const Instance& instance, const SolverSettings& options, Checkpoints checkpoints);

  /// Once.
  SolverResult run(const Deadline& outer);

 private:
  std::unique_ptr<ComponentSolver> solver_for(std::size_t component);
  bool is_within_gap() const;
  void start_small_ones(const Deadline& deadline);
  void run_in_turn(const Deadline& deadline);
  void adopt(ComponentSolver& part);
  void report(const Standing& change);
  void pause();
  void save();
  void restore(std::string saved);

  const Instance& instance_;
  const SolverSettings& options_;
  SolverSettings small_options_;
  Checkpoints checkpoints_;
  double next_save_;
  bool is_local_;
  std::vector<VertexSet> components_;
  /// The components before this one are either under way or in the solution.
  std::size_t started_ = 0;
  std::map<std::size_t, std::unique_ptr<ComponentSolver>> under_way_;
  SolverResult solution_;
  std::vector<std::string> last_pivots_;
  std::mutex progress_mutex_;
  Standing progress_;
  StopFlag gap_flag_;
};

}  // namespace clustercert
