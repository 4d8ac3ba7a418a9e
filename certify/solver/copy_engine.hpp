#pragma once

#include <memory>
#include <optional>
#include <string>

#include "certify/solver/scheduler.hpp"

namespace clustercert {

/// Whether the weights are too fine or too far apart for the arithmetic of the pivots' search.
bool is_too_fine_for_pivots(const Instance& instance);
/// Whether pivots must work on a copy of the component, or do better on one.
bool needs_copy(const Incumbent& best);

/// For such a component. It has the engines with pivots solve a copy with coarser weights, which
/// enters the proof as a piece.
class CopyEngine final : public Engine {
 public:
  explicit CopyEngine(ComponentRun& run);

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;
  void wind_up() override;
  void add_to(Leads& leads) const override;

 private:
  struct Copy {
    PackedPiece piece;
    Weight cost = 0;  ///< of the clustering that it is rounded for
    Instance instance;
    SolverSettings settings;
    std::optional<Scheduler> search;
  };

  void start();
  /// Offers what the search has found, and ends it.
  void finish(const Deadline& deadline);

  Bid first_bid_;
  std::unique_ptr<Copy> copy_;
  bool is_over_ = false;
};

}  // namespace clustercert
