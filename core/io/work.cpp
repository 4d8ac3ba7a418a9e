#include "core/io/work.hpp"

#include "clustercert/errors.hpp"
#include "core/io/limits.hpp"

namespace clustercert::work {

// The message names no line, since threads notice the end of the budget at different ones.
void Meter::run_out() {
  if (limits::work.value > 0) throw InputError("the check needs more than " + limits::work.text());
  throw InputError(
      "the check needs more work than the limit for a graph and a certificate of this size (" +
      mention("limit", "work=N") + " allows N steps, each about a nanosecond)");
}

}  // namespace clustercert::work
