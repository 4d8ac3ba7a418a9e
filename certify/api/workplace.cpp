#include "certify/api/workplace.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <cmath>
#include <optional>

#include "clustercert/errors.hpp"

namespace clustercert {

int thread_count(int asked) {
  constexpr int kMostThreads = 1024;
  if (asked < 0) throw InputError("--threads must not be negative");
  return asked > 0 ? std::min(asked, kMostThreads) : tbb::info::default_concurrency();
}

Workplace::Workplace(const Effort& effort)
    : time_limit_(std::min(effort.time_limit, 1e9)), threads_(thread_count(effort.threads)) {
  if (!(time_limit_ >= 0)) throw InputError("--time-limit must not be negative");
  cutoff_.outer = effort.cancel;
  keep_back(0);
}

void Workplace::keep_back(double seconds) {
  // Stopping takes a while too.
  constexpr double kSearchShare = 0.98;
  cutoff_.moment = start_ + kSearchShare * time_limit_ - seconds;
}

void Workplace::run(const std::function<void(const Deadline&)>& work) {
  // This setting is the whole process's, so it is only ever raised.
  std::optional<tbb::global_control> control;
  if (threads_ > tbb::info::default_concurrency())
    control.emplace(tbb::global_control::max_allowed_parallelism, threads_);
  tbb::task_arena(threads_).execute([&] { work(Deadline(HUGE_VAL, &cutoff_)); });
}

}  // namespace clustercert
