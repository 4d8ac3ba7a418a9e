#include "instances/size_guard.hpp"

#include <unistd.h>

#include <array>
#include <cstdio>

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"

namespace clustercert {

void require_room(double vertices, double edges) {
  constexpr double kGibibyte = 1 << 30;
  // The list of pairs may have twice its room while the rows are built from it.
  const double needed = (64 * edges + 80 * vertices) / kGibibyte;
  const double present = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                         static_cast<double>(sysconf(_SC_PAGESIZE)) / kGibibyte;
  if (vertices <= limits::vertices.value && needed <= present) return;
  std::array<char, 256> message{};
  std::snprintf(message.data(), message.size(),
                "this graph would have %.15g vertices and about %.3g edges, and need %.3g GiB; the "
                "limits are %d vertices and this machine's %.3g GiB",
                vertices, edges, needed, static_cast<int>(limits::vertices.value), present);
  throw InputError(message.data());
}

}  // namespace clustercert
