#pragma once

#include <optional>

#include "certify/methods/direct/elimination.hpp"
#include "certify/solver/component_solver.hpp"

namespace clustercert {

/// For a component that shrinks. All the other engines work on its core, and this carries what they
/// find back.
class CoreEngine final : public Engine {
 public:
  CoreEngine(ComponentRun& run, Core core);

  Bid bid() const override { return is_over_ ? Bid() : inner_->claim().bid; }
  void take_turn(const Deadline& deadline) override;
  void wind_up() override;
  void add_to(Leads& leads) const override;

 private:
  void lift();

  Core core_;
  SolverSettings settings_;
  std::optional<ComponentSolver> inner_;
  bool is_over_ = false;
};

}  // namespace clustercert
