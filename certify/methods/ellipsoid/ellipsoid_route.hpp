#pragma once

#include "certify/methods/common/method.hpp"
#include "certify/methods/ellipsoid/ellipsoid_method.hpp"

namespace clustercert {

/// The paper's route to the LP. Its graphs are so small that it saves nothing but its incumbent.
class EllipsoidRoute final : public ComponentMethod {
 public:
  explicit EllipsoidRoute(ComponentRun& run);

  bool run(const Deadline& deadline) override;
  std::string save() const override { return {}; }
  void restore(std::string /*saved*/) override {}

 private:
  EllipsoidMethod ellipsoid_;
};

}  // namespace clustercert
