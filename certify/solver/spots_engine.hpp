#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certify/solver/component_solver.hpp"

namespace clustercert {

/// For a component too large for squares and pivots. Most of a packing's gap lies in a few dense
/// regions, the *hard spots*. Each becomes an instance of its own, with what the conflicts that
/// leave it have not taken, and gets all the engines. The rest of the packing stays.
class SpotsEngine final : public Engine {
 public:
  using Engine::Engine;

  Bid bid() const override;
  void take_turn(const Deadline& outer) override;

 private:
  struct Spot {
    VertexSet vertices;
    /// In multiples of 1/scale_.
    Instance instance;
    Packing inner;
    std::optional<ComponentSolver> solver;
  };

  void find_spots(const PartList& parts, Weight denominator);
  void start(Spot& spot) const;
  /// Those whose claims are nearly the strongest.
  std::vector<ComponentSolver*> due_spots() const;
  void offer_sum();

  SolverSettings settings_;
  Weight scale_ = 0;
  /// The conflicts that lie in no spot.
  PartList outer_;
  std::vector<std::unique_ptr<Spot>> spots_;
  double own_gap_ = 0;
};

}  // namespace clustercert
