#include "certify/api/workplace.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <cmath>
#include <optional>

#include "clustercert/errors.hpp"
#include "core/program/option_record.hpp"

namespace clustercert {

int thread_count(int asked) {
  // Far above any machine's cores. It keeps a mistyped number from exhausting the threads.
  constexpr int kMostThreads = 1024;
  if (asked < 0) throw InputError(mention("threads") + " must not be negative");
  return asked > 0 ? std::min(asked, kMostThreads) : tbb::info::default_concurrency();
}

Workplace::Workplace(const Effort& effort)
    : time_limit_(std::min(effort.time_limit, kMostSeconds)),
      threads_(thread_count(effort.threads)) {
  if (!(time_limit_ >= 0)) throw InputError(mention("time-limit") + " must not be negative");
  cutoff_.outer = effort.cancel;
  keep_back(0);
}

void Workplace::keep_back(double seconds) {
  // The rest of the time limit is for the search to notice the deadline and wind down.
  constexpr double kSearchShare = 0.98;
  cutoff_.moment = start_ + kSearchShare * time_limit_ - seconds;
}

void Workplace::run(const std::function<void(const Deadline&)>& work) {
  // TBB's limit on threads holds for the whole process. Lowering it would slow other calls, so it
  // is set only to allow more threads than cores.
  std::optional<tbb::global_control> control;
  if (threads_ > tbb::info::default_concurrency())
    control.emplace(tbb::global_control::max_allowed_parallelism, threads_);
  tbb::task_arena(threads_).execute([&] { work(Deadline(HUGE_VAL, &cutoff_)); });
}

}  // namespace clustercert
