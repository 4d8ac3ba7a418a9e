#pragma once

namespace clustercert::mpi {

/// The side of every rank but 0: runs the tasks that rank 0 sends, until it says to quit.
void help();

}  // namespace clustercert::mpi
