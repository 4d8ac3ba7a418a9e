#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "certify/solver/saved_run.hpp"
#include "certify/solver/subsolver.hpp"

namespace clustercert {

/// Gives each turn to the engine, in any component, that expects to close the most gap for its
/// work, and joins the components' certificates. It reads no clock but to stop, so a longer run
/// takes the same turns as a shorter one, and then more.
class Scheduler {
 public:
  /// It calls `on_pause` wherever it can be saved.
  Scheduler(Division division, const SolverSettings& options, Checkpoints checkpoints,
            std::function<void()> on_pause = {});
  Scheduler(const Instance& instance, const SolverSettings& options, Checkpoints checkpoints,
            std::function<void()> on_pause = {});

  /// Takes rounds while any can help, and then the result.
  SolverResult run(const Deadline& deadline);

  /// The same, for the components of its checkpoint. Returns what is then known about each.
  SavedRun::Open run_for_other_rank(const Deadline& deadline);

  /// These let it be the inner search of another solver. The claim is about the whole gap.
  Claim claim() const;
  /// The components whose claims are nearly the strongest take turns until they are not.
  void take_round(const Deadline& outer);
  void suggest(const Clustering& clustering);
  bool is_finished() const { return seats_.empty(); }
  Bounds bounds() const;
  /// Once.
  SolverResult take_result();

  /// What Checkpoints::resume_from takes.
  std::string state() const;

 private:
  /// A component that is not finished.
  struct Seat {
    std::size_t component;
    /// None before its first turn.
    std::unique_ptr<Subsolver> solver = {};
    Claim claim = {Need::kFirstClustering, {1, 1}};
  };

  bool is_saved() const { return checkpoints_.save || on_pause_; }
  void run_with_ranks(const Deadline& deadline);
  bool is_small(const Seat& seat) const;
  void make_solver(Seat& seat);
  void visit(Seat& seat, const Claim& least, const Deadline& deadline);
  void visit_all(const std::vector<Seat*>& due, const Claim& least, const Deadline& deadline);
  void adopt(Seat& seat);
  void adopt_finished();
  /// Without what other ranks have.
  bool is_within_gap(const mpq_class& cost, const mpq_class& lower_bound) const;
  /// A quiet change is told with the next other one.
  void report(const Standing& change, bool is_quiet = false);
  void pause();
  void save();
  void restore(std::string saved);

  Division division_;
  const std::vector<VertexSet>& components_ = division_.components;
  /// If they take whole components. The engines then get none.
  Ranks* const ranks_;
  SolverSettings options_;
  SolverSettings small_options_;
  Checkpoints checkpoints_;
  double next_save_;
  std::function<void()> on_pause_;
  /// The largest first. One that is adopted has no claim and no solver until the round ends.
  std::vector<Seat> seats_;
  std::optional<SavedRun::Open> for_other_rank_;
  /// The figures of the components that other ranks have, as they were when they left.
  Bounds away_;
  SolverResult solution_;
  std::vector<std::string> last_pivots_;
  std::mutex progress_mutex_;
  Standing progress_;
  StopFlag gap_flag_;
};

}  // namespace clustercert
