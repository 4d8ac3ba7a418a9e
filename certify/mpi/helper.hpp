#pragma once

#include <string>
#include <vector>

namespace clustercert::mpi {

/// The side of every rank but 0: runs the tasks that rank 0 sends, until it says to quit. The
/// arguments are only compared with rank 0's.
void help(const std::vector<std::string>& arguments);

}  // namespace clustercert::mpi
