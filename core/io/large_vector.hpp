#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

namespace clustercert {

/// Like reserve, but asks for huge pages: page faults would be half the time of reading a graph.
template <class Element>
void reserve_large(std::vector<Element>& elements, std::size_t count) {
  std::vector<Element> larger;
  larger.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{1} << 21;
  char* const start = reinterpret_cast<char*>(larger.data());
  const std::size_t skipped = kPage - reinterpret_cast<std::uintptr_t>(start) % kPage;
  const std::size_t bytes = count * sizeof(Element);
  if (bytes > 2 * kPage) madvise(start + skipped, (bytes - skipped) / kPage * kPage, MADV_HUGEPAGE);
#endif
  larger.assign(elements.begin(), elements.end());
  elements = std::move(larger);
}

}  // namespace clustercert
