// Under `ulimit -v`, OpenBLAS retries a failed allocation for ever and FLINT aborts. This file
// makes both run out of memory as the rest does, and does nothing without such a cap.
#pragma once

namespace clustercert::cli {

/// Throws std::bad_alloc unless OpenBLAS can have a buffer for each thread.
void reserve_library_memory(int threads);

}  // namespace clustercert::cli
