#include "certify/mpi/launch.hpp"

#include <mpi.h>

#include <cstdio>

#include "certify/mpi/helper.hpp"
#include "certify/mpi/leader.hpp"
#include "certify/mpi/messages.hpp"

namespace clustercert::mpi {
namespace {

int rank = 0;
int size = 1;

}  // namespace

bool join() {
  if (!is_one_of_several()) return true;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (rank == 0) return true;
  try {
    help();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "clustercert: error on rank %d: %s\n", rank, error.what());
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
  return false;
}

Ranks* enlist(std::int64_t threads) {
  if (size == 1) return nullptr;
  static Leader leader(size, threads);
  return &leader;
}

void leave() {
  if (size == 1) return;
  for (int other = 1; rank == 0 && other < size; ++other) send(other, Tag::kQuit, {});
  MPI_Finalize();
}

}  // namespace clustercert::mpi
