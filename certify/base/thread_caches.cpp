#include "certify/base/thread_caches.hpp"

#include <mpfr.h>

// FLINT's header would bring its macros into the sources that are compiled with this one.
extern "C" void flint_cleanup();

namespace clustercert {

void free_caches_when_thread_ends() {
  struct Cleaner {
    // Numbers that outlive the thread stay valid.
    ~Cleaner() {
      flint_cleanup();
      mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    }
  };
  static thread_local const Cleaner cleaner;
}

}  // namespace clustercert
