// Guards around MPI_Init, which aborts if a rank calls it twice, and waits for ever if a rank never
// calls it. A script under mpirun can easily do either.
#pragma once

#include "core/program/program.hpp"

namespace clustercert::mpi {

/// Marks this rank of this mpirun as used. False if an earlier process has done so.
bool claim_rank();

/// Starts MPI. Ends the process with an error if the other ranks do not come in time.
void start_with_time_limit(const Console& console);

}  // namespace clustercert::mpi
