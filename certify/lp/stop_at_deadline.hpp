#pragma once

#include <ClpEventHandler.hpp>

#include "certify/base/deadline.hpp"

namespace clustercert {

/// Ends Clp's simplex method. Its own time limit knows nothing of signals or goals.
class StopAtDeadline final : public ClpEventHandler {
 public:
  explicit StopAtDeadline(const Deadline& deadline) : deadline_(deadline) {}
  int event(Event kind) override { return kind == endOfIteration && deadline_.passed() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new StopAtDeadline(*this); }

 private:
  Deadline deadline_;
};

}  // namespace clustercert
