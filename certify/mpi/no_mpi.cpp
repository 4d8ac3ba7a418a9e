#include "certify/mpi/launch.hpp"
#include "clustercert/errors.hpp"

namespace clustercert::mpi {

Role join(const std::vector<std::string>& arguments, const Console& /*console*/) {
  if (is_one_of_several(arguments)) {
    throw InputError("this build has no MPI: configure it with -DCLUSTERCERT_MPI=ON, or, " +
                     advice_to_run_alone());
  }
  return Role::kRunsCommand;
}

Ranks* enlist(std::int64_t /*threads*/, const std::string& /*graph*/,
              const std::string& /*certificate*/, const Console& /*console*/) {
  return nullptr;
}

void leave() {}

}  // namespace clustercert::mpi
