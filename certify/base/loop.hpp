#pragma once

#include <cstddef>
#include <functional>

namespace clustercert {

/// Calls `body` with each number below `count`, on the threads of the current TBB arena.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& body);

/// The threads of that arena, if work of this size is worth waking them, and otherwise 1.
int threads_for(double work);

/// Calls `body` with so many ranges that cover the numbers below `count`. With `is_triangle`, a
/// number's work grows in proportion to it.
void in_ranges(int count, int ranges, bool is_triangle,
               const std::function<void(int first, int end)>& body);

}  // namespace clustercert
