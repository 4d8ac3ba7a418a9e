#pragma once

#include "certify/base/deadline.hpp"

namespace clustercert {

/// A method that works in epochs of growing length, and has a result after each. It can therefore
/// run in small turns beside one that has a result only at its end.
class Companion {
 public:
  Companion() = default;
  Companion(const Companion&) = delete;
  Companion& operator=(const Companion&) = delete;
  virtual ~Companion() = default;

  /// Returns how promising another epoch is, from 0 to 1: about the share of its own distance from
  /// the goal that this one has covered.
  virtual double take_turn(const Deadline& deadline) = 0;
  /// Of the next epoch, as ComponentRun::note_work counts it.
  virtual double next_work() const = 0;
  /// Whether another epoch cannot help.
  virtual bool is_over() const = 0;
};

}  // namespace clustercert
