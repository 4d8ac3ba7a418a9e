#include "certify/mpi/launch.hpp"

#include <mpi.h>

#include <cstdio>

#include "certify/mpi/helper.hpp"
#include "certify/mpi/leader.hpp"
#include "certify/mpi/messages.hpp"

namespace clustercert::mpi {
namespace {

int own_rank = 0;
int rank_count = 1;

}  // namespace

bool join() {
  if (!is_one_of_several()) return true;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  if (own_rank == 0) return true;
  try {
    help();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "clustercert: error on rank %d: %s\n", own_rank, error.what());
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
  return false;
}

Ranks* enlist(std::int64_t threads) {
  if (rank_count == 1) return nullptr;
  static Leader leader(rank_count, threads);
  return &leader;
}

void leave() {
  if (rank_count == 1) return;
  for (int other = 1; own_rank == 0 && other < rank_count; ++other) send(other, Tag::kQuit, {});
  MPI_Finalize();
}

}  // namespace clustercert::mpi
