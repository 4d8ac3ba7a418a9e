// A job is data that all its tasks share. It names the types Task, Result and Worker, and its
// JobKind. Each thread, here or on another rank, makes one Worker, and runs task after task on it.
#pragma once

#include <tbb/task_arena.h>

#include <algorithm>
#include <future>
#include <mutex>

#include "certify/base/loop.hpp"
#include "certify/base/wire.hpp"
#include "certify/parallel/ranks.hpp"

namespace clustercert {

/// The threads of the current TBB arena, and those of the other ranks if there are any.
class Crew {
 public:
  /// It starts no more threads than there are tasks.
  Crew(Ranks* ranks, std::size_t tasks)
      : threads_(static_cast<int>(
            std::clamp<std::size_t>(tasks, 1, tbb::this_task_arena::max_concurrency()))),
        ranks_(tasks > threads_ ? ranks : nullptr) {}

  int size() const { return threads_ + (ranks_ != nullptr ? ranks_->worker_count() : 0); }

  /// `next` gives a worker, a number below size(), its task or nothing. It and `accept` are called
  /// from any thread, but one at a time.
  template <class Job, class Next, class Accept>
  void run(const std::shared_ptr<const OrderedInstance>& instance, const Job& job, const Next& next,
           const Accept& accept, const Deadline& deadline) const {
    std::mutex mutex;
    const auto take = [&](int worker) {
      const std::scoped_lock lock(mutex);
      return next(worker);
    };
    const auto give = [&](typename Job::Result result) {
      const std::scoped_lock lock(mutex);
      accept(std::move(result));
    };
    std::future<void> serving;
    if (ranks_ != nullptr) {
      serving = std::async(std::launch::async, [&] {
        const auto take_bytes = [&](int worker) {
          const auto task = take(threads_ + worker);
          return task ? std::optional(encode(*task)) : std::nullopt;
        };
        const auto give_bytes = [&](std::string bytes) {
          typename Job::Result result;
          decode(std::move(bytes), result);
          give(std::move(result));
        };
        ranks_->serve({instance, Job::kKind, encode(job), take_bytes, give_bytes}, deadline);
      });
    }
    in_parallel(threads_, [&](std::size_t number) {
      std::optional<typename Job::Worker> worker;
      while (const auto task = take(static_cast<int>(number))) {
        if (!worker) worker.emplace(*instance, job);
        give(worker->run(*task, deadline));
      }
    });
    if (serving.valid()) serving.get();
  }

 private:
  int threads_;
  Ranks* ranks_;
};

}  // namespace clustercert
