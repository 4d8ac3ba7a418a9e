#pragma once

namespace clustercert {

/// FLINT and MPFR keep caches for each thread, and lose them when it ends. Call this on a thread
/// that uses either, to have them freed then. Further calls cost next to nothing.
void free_caches_when_thread_ends();

}  // namespace clustercert
