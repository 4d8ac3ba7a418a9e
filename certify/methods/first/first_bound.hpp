// Bounds that take a few sweeps over the pairs, in one turn each.
#pragma once

#include "certify/methods/common/engine.hpp"

namespace clustercert {

/// Strong where clusters are large.
class StarsEngine final : public Engine {
 public:
  using Engine::Engine;

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;

 private:
  bool is_over_ = false;
};

/// Strong where clusters are small. It needs a local graph.
class LonePivotsEngine final : public Engine {
 public:
  explicit LonePivotsEngine(ComponentRun& run);

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;

 private:
  double work_ = 0;
  bool is_over_ = false;
};

}  // namespace clustercert
