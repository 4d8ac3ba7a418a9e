#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>

namespace clustercert {

/// Ends a search sooner than planned. Any thread, or a signal handler, may use it.
struct Cutoff {
  std::atomic<bool> is_cancelled = false;
  /// The caller's flag, which counts as is_cancelled does.
  const std::atomic<bool>* outer = nullptr;
  /// In the seconds of Deadline::now().
  std::atomic<double> moment = std::numeric_limits<double>::infinity();
};

/// Ends one part of a search, once that has reached its goal.
struct StopFlag {
  std::atomic<bool> is_set = false;
  const StopFlag* outer = nullptr;
};

/// A clock that counts work in place of time. The searches look at their deadline after each small
/// piece of work, and each look advances it. With one thread, a run that it cuts short is the same
/// every time.
class WorkClock {
 public:
  static constexpr double kSecondsPerLook = 1e-3;

  double look() { return kSecondsPerLook * static_cast<double>(++looks_); }
  std::int64_t looks() const { return looks_; }

 private:
  std::atomic<std::int64_t> looks_ = 0;
};

/// When to stop searching: a moment on the wall clock or on a WorkClock, or a cutoff.
class Deadline {
 public:
  /// Never passes.
  Deadline() = default;

  explicit Deadline(double seconds_from_now, const Cutoff* cutoff = nullptr)
      : end_(now() + seconds_from_now), cutoff_(cutoff) {}

  Deadline(WorkClock& clock, double seconds_from_now, const Cutoff* cutoff = nullptr)
      : end_(clock.look() + seconds_from_now), cutoff_(cutoff), work_clock_(&clock) {}

  /// The present moment on its own clock, for a search that plans by the time that it has spent.
  double moment() const { return work_clock_ != nullptr ? work_clock_->look() : now(); }

  double seconds_left() const {
    for (const StopFlag* flag = flag_; flag != nullptr; flag = flag->outer) {
      if (flag->is_set) return 0;
    }
    if (cutoff_ == nullptr) return std::max(0.0, end_ - moment());
    if (cutoff_->is_cancelled || (cutoff_->outer != nullptr && *cutoff_->outer)) return 0;
    return std::max(0.0, std::min<double>(end_, cutoff_->moment) - moment());
  }

  bool passed() const { return seconds_left() <= 0; }

  /// The deadline after a positive fraction of the time that is left.
  Deadline share(double fraction) const {
    Deadline sooner = *this;
    sooner.end_ = moment() + seconds_left() * std::min(fraction, 1.0);
    return sooner;
  }

  /// One that also passes once the flag is set. A flag serves one such deadline at a time.
  Deadline until(StopFlag& flag) const {
    Deadline sooner = *this;
    flag.outer = flag_;
    sooner.flag_ = &flag;
    return sooner;
  }

  /// Seconds on a steady clock.
  static double now() {
    const auto elapsed = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double>(elapsed).count();
  }

 private:
  double end_ = std::numeric_limits<double>::infinity();
  const Cutoff* cutoff_ = nullptr;
  const StopFlag* flag_ = nullptr;
  WorkClock* work_clock_ = nullptr;
};

}  // namespace clustercert
