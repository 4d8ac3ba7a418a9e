#include "certify/mpi/launch.hpp"
#include "clustercert/errors.hpp"

namespace clustercert::mpi {

bool join() {
  if (is_one_of_several())
    throw InputError("this build has no MPI; configure it with -DCLUSTERCERT_MPI=ON");
  return true;
}

Ranks* enlist(std::int64_t /*threads*/) { return nullptr; }

void leave() {}

}  // namespace clustercert::mpi
