#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace clustercert {

/// When to stop searching: a moment on the wall clock, or a flag that another thread raises.
class Deadline {
 public:
  /// Never passes.
  Deadline() = default;

  explicit Deadline(double seconds_from_now, const std::atomic<bool>* cancelled = nullptr)
      : end_(now() + seconds_from_now), cancelled_(cancelled) {}

  double seconds_left() const {
    return cancelled_ != nullptr && *cancelled_ ? 0 : std::max(0.0, end_ - now());
  }

  bool passed() const { return seconds_left() <= 0; }

  /// The deadline after a positive fraction of the time that is left.
  Deadline share(double fraction) const {
    return Deadline(seconds_left() * std::min(fraction, 1.0), cancelled_);
  }

  /// Seconds on a steady clock.
  static double now() {
    const auto elapsed = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double>(elapsed).count();
  }

 private:
  double end_ = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* cancelled_ = nullptr;
};

}  // namespace clustercert
