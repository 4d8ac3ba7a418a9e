#pragma once

#include <functional>

#include "certify/base/deadline.hpp"
#include "clustercert/result.hpp"

namespace clustercert {

/// Never 0.
int thread_count(int asked);

/// The threads and the deadline of one call. Its time counts from its construction.
class Workplace {
 public:
  explicit Workplace(const Effort& effort);

  void run(const std::function<void(const Deadline&)>& work);

  /// Ends that work so many seconds before the time limit. From any thread.
  void keep_back(double seconds);

  double seconds_used() const { return Deadline::now() - start_; }

 private:
  double start_ = Deadline::now();
  double time_limit_;
  int threads_;
  Cutoff cutoff_;
};

}  // namespace clustercert
