#pragma once

#include "certify/methods/common/engine.hpp"
#include "certify/methods/ellipsoid/ellipsoid_method.hpp"

namespace clustercert {

/// The paper's route to the LP. Its graphs are so small that it takes one turn.
class EllipsoidEngine final : public Engine {
 public:
  explicit EllipsoidEngine(ComponentRun& run);

  Bid bid() const override;
  void take_turn(const Deadline& deadline) override;

 private:
  EllipsoidMethod ellipsoid_;
  bool is_over_ = false;
};

}  // namespace clustercert
