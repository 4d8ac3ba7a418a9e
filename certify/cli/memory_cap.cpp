#include "certify/cli/memory_cap.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <new>
#include <string_view>
#include <vector>

extern "C" {
void* blas_memory_alloc(int position);
void blas_memory_free(void* buffer);
void __flint_set_memory_functions(void* (*)(std::size_t), void* (*)(std::size_t, std::size_t),
                                  void* (*)(void*, std::size_t), void (*)(void*));
}

namespace clustercert::cli {
namespace {

bool is_memory_capped() {
  rlimit space{};
  rlimit data{};
  return getrlimit(RLIMIT_AS, &space) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
         (space.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

void* or_throw(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void restart_if_memory_is_capped(char** argv) {
  const char* threads = std::getenv("OPENBLAS_NUM_THREADS");
  if (!is_memory_capped() || (threads != nullptr && std::string_view(threads) == "1")) return;
  if (setenv("OPENBLAS_NUM_THREADS", "1", 1) == 0) execv("/proc/self/exe", argv);
}

void reserve_library_memory(int threads) {
  if (!is_memory_capped()) return;
  __flint_set_memory_functions(
      [](std::size_t size) { return or_throw(std::malloc(size)); },
      [](std::size_t count, std::size_t size) { return or_throw(std::calloc(count, size)); },
      [](void* old, std::size_t size) { return or_throw(std::realloc(old, size)); }, std::free);
  // OpenBLAS keeps the buffers that it has once had.
  constexpr std::size_t kBuffer = std::size_t{129} << 20;
  std::vector<void*> buffers(threads);
  for (void*& buffer : buffers) {
    void* const room =
        mmap(nullptr, kBuffer, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED) throw std::bad_alloc();
    munmap(room, kBuffer);
    buffer = blas_memory_alloc(0);
  }
  for (void* buffer : buffers) blas_memory_free(buffer);
}

}  // namespace clustercert::cli
