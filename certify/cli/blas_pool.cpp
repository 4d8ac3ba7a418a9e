// As it loads, OpenBLAS starts a thread for each core. The solver never uses them, they spin for a
// while, and if one cannot start, OpenBLAS raises SIGINT. OPENBLAS_NUM_THREADS would prevent that,
// but a program cannot set it in time: the C library takes up the original environment after our
// first code has run. OpenBLAS also starts no more threads than the process has cores. So the
// process keeps to one core while its libraries are initialised.

#include <sched.h>

namespace clustercert::cli {
namespace {

/// The calls fail if the mask is shorter than the kernel's, which has at most 8,192 bits.
struct CoreMask {
  cpu_set_t sets[8192 / CPU_SETSIZE];
};

CoreMask cores_at_start;
bool is_on_one_core = false;

[[maybe_unused]] void keep_to_one_core(int /*argc*/, char** /*argv*/, char** /*environment*/) {
  const int core = sched_getcpu();
  if (core < 0 || sched_getaffinity(0, sizeof(CoreMask), cores_at_start.sets) != 0) return;
  CoreMask one{};
  CPU_SET_S(core, sizeof(CoreMask), one.sets);
  is_on_one_core = sched_setaffinity(0, sizeof(CoreMask), one.sets) == 0;
}

// The loader calls this before it initialises any library. A sanitizer would not be ready.
#ifndef CLUSTERCERT_SANITIZED
[[gnu::used, gnu::section(".preinit_array")]] const auto kBeforeLibraries = keep_to_one_core;
#endif

/// The program's constructors run after those of all its libraries.
[[gnu::constructor]] void return_to_all_cores() {
  if (is_on_one_core) sched_setaffinity(0, sizeof(CoreMask), cores_at_start.sets);
}

}  // namespace
}  // namespace clustercert::cli
