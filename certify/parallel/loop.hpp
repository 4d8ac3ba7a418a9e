#pragma once

#include <cstddef>
#include <functional>

namespace clustercert {

/// Calls `body` with each number below `count`, on the threads of the current TBB arena.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& body);

}  // namespace clustercert
