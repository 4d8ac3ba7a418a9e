// Under `ulimit -v`, OpenBLAS retries a failed allocation for ever and FLINT aborts. These make
// both run out of memory as the rest does, and do nothing without such a cap.
#pragma once

namespace clustercert::cli {

/// Called first. It starts the program anew without the threads that OpenBLAS makes as it loads.
void restart_if_memory_is_capped(char** argv);

/// Throws std::bad_alloc unless OpenBLAS can have a buffer for each thread.
void reserve_library_memory(int threads);

}  // namespace clustercert::cli
