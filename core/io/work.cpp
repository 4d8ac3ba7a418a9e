#include "core/io/work.hpp"

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"

namespace clustercert::work {

void require_room(std::size_t limbs) {
  // 256 MiB. A check holds a few such tables at most.
  constexpr std::size_t kRoom = 1 << 25;
  constexpr std::size_t kStepsForRoom = 100 * sizeof(mp_limb_t);
  if (limbs <= kRoom || limbs <= limits::work.value / kStepsForRoom) return;
  throw InputError("the check needs over 256 MiB for one table of numbers (" +
                   mention("limit", "work=N") + " allows N/100 bytes)");
}

// The message names no line, since threads notice the end of the budget at different ones.
void Meter::run_out() {
  if (limits::work.value > 0) throw InputError("the check needs more than " + limits::work.text());
  throw InputError(
      "the check needs more work than the limit for a graph and a certificate of this size (" +
      mention("limit", "work=N") + " allows N steps, each about a nanosecond)");
}

}  // namespace clustercert::work
