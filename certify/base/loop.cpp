#include "certify/base/loop.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <vector>

namespace clustercert {
namespace {

/// The thread sanitizer cannot see how TBB's library orders its tasks, and would report each one.
[[maybe_unused]] void on_plain_threads(std::size_t count,
                                       const std::function<void(std::size_t)>& body) {
  static thread_local bool is_nested = false;
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) body(i);
  };
  const int threads = tbb::this_task_arena::max_concurrency();
  if (is_nested || threads == 1 || count == 1) return work();
  std::vector<std::future<void>> results(threads);
  for (std::future<void>& result : results) {
    result = std::async(std::launch::async, [&] {
      is_nested = true;
      work();
    });
  }
  for (std::future<void>& result : results) result.get();
}

}  // namespace

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& body) {
#ifdef CLUSTERCERT_PLAIN_THREADS
  on_plain_threads(count, body);
#else
  tbb::parallel_for(std::size_t{0}, count, body);
#endif
}

int threads_for(double work) {
  constexpr double kLeastForThread = 2e4;
  return static_cast<int>(
      std::clamp<double>(work / kLeastForThread, 1, tbb::this_task_arena::max_concurrency()));
}

void in_ranges(int count, int ranges, bool is_triangle, const std::function<void(int, int)>& body) {
  if (ranges == 1) return body(0, count);
  const auto border = [&](std::size_t range) {
    const double share = static_cast<double>(range) / ranges;
    return static_cast<int>(count * (is_triangle ? std::sqrt(share) : share));
  };
  in_parallel(ranges, [&](std::size_t range) {
    if (border(range) < border(range + 1)) body(border(range), border(range + 1));
  });
}

}  // namespace clustercert
