#pragma once

#include <memory>
#include <string>
#include <vector>

#include "certify/solver/subsolver.hpp"

namespace clustercert {

/// Solves one component of the positive pairs. Its claim is the best bid of its engines.
class ComponentSolver final : public Subsolver {
 public:
  ComponentSolver(const Instance& whole, Embedding embedding, const SolverSettings& options,
                  ComponentRun::Listener listener, std::function<void()> on_pause);

  Claim claim() const override { return claim_; }
  void take_turn(const Deadline& outer) override;
  void suggest(const Clustering& clustering) override;
  bool is_finished() const override { return is_finished_; }
  Bounds bounds() const override { return best_.bounds(); }
  void wind_up() override;
  SolverResult take_result() override;
  std::string save() const override;
  void restore(std::string saved) override;

  const Incumbent& best() const { return best_; }
  const Goal& goal() const { return run_.goal; }

 private:
  enum class Role {
    kSearch,  ///< it gives no bound, so it does not keep a run going
    kBound,
    kProof,  ///< it ends only at the goal, or a hair from it
  };
  struct Bidder {
    std::unique_ptr<Engine> engine;
    Role role;
    double favour = 1;  ///< over its promise
    double work = 0;    ///< of its turns so far
  };

  void close_directly(const Deadline& deadline);
  bool shrink();
  void add_engines();
  static Bid bid_of(const Bidder& bidder);
  void review();

  ComponentRun run_;
  Incumbent& best_ = run_.best;
  /// Empty until the first clustering is there.
  std::vector<Bidder> bidders_;
  std::size_t next_ = 0;
  int turns_for_bound_ = 0;
  Claim claim_;
  bool is_finished_ = false;
};

/// Into the components of the positive pairs, unless the options want one packing.
Division division_of(const Instance& instance, const SolverSettings& options);

}  // namespace clustercert
