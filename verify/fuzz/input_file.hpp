#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <string>
#include <string_view>

namespace clustercert::fuzz {

/// The path of a file in memory, which holds the bytes until the next call.
inline std::string input_file(std::string_view bytes) {
  static const int descriptor = memfd_create("input", 0);
  if (ftruncate(descriptor, 0) != 0 ||
      pwrite(descriptor, bytes.data(), bytes.size(), 0) != bytes.size())
    std::abort();
  return "/proc/self/fd/" + std::to_string(descriptor);
}

}  // namespace clustercert::fuzz
