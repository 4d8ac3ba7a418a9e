// How the process was started: alone, or as one of the ranks of mpirun.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "certify/parallel/ranks.hpp"

namespace clustercert::mpi {

/// Only Open MPI's own launcher counts, so that a batch system can start unrelated runs.
inline bool is_one_of_several() {
  const char* size = std::getenv("OMPI_COMM_WORLD_SIZE");
  return size != nullptr && std::string_view(size) != "1";
}

/// Called first. Returns true in a lone process and on rank 0. Other ranks run rank 0's tasks until
/// that ends. Throws InputError under mpirun if the build has no MPI.
bool join();

/// On rank 0, once: the other ranks, with so many threads each, or one per core for 0. Null in a
/// lone process.
Ranks* enlist(std::int64_t threads);

/// Called last.
void leave();

}  // namespace clustercert::mpi
