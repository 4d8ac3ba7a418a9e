// How the process was started: alone, or as one of the ranks of mpirun.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "certify/parallel/ranks.hpp"
#include "core/program/program.hpp"

namespace clustercert::mpi {

/// The flag, without its dashes, and the variable that make a process run alone under mpirun.
inline constexpr const char* kAloneFlag = "no-mpi";
inline constexpr const char* kAloneVariable = "CLUSTERCERT_NO_MPI";

/// Adds the flag to a command. join() has acted on it, so the parser only has to accept it.
inline void add_alone_option(Options command) {
  static bool ignored = false;
  command.flag(as_flag(kAloneFlag, {}), ignored,
               "Under mpirun, run alone and not as one of its ranks");
}

/// Empty if it is not set.
inline std::string_view environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Only Open MPI's own launcher counts, so that a batch system can start unrelated runs. The flag
/// is looked up ahead of the parser, which only rank 0 runs.
inline bool is_one_of_several(const std::vector<std::string>& arguments) {
  const std::string_view size = environment_value("OMPI_COMM_WORLD_SIZE");
  const std::string_view alone = environment_value(kAloneVariable);
  return !size.empty() && size != "1" && (alone.empty() || alone == "0") &&
         std::ranges::count(arguments, as_flag(kAloneFlag, {})) == 0;
}

/// The end of each message about ranks that cannot work together.
inline std::string advice_to_run_alone() {
  return "to run each process on its own, give " + mention(kAloneFlag) + " or set " +
         kAloneVariable + "=1";
}

enum class Role {
  kRunsCommand,  ///< a lone process, or rank 0
  kLaterCall,    ///< runs its command alone, since an earlier call has used this rank
  kHasHelped,    ///< has run rank 0's tasks, and has nothing left to do
};

/// Called first, with the arguments after the program's name. Ranks other than 0 return when rank 0
/// ends. Throws InputError if the ranks were given different commands, or if the build has no MPI.
Role join(const std::vector<std::string>& arguments, const Console& console);

/// On rank 0, once: the other ranks, with so many threads each, or one per core for 0. Null in a
/// lone process. Throws InputError if the two paths mean other files to another rank.
Ranks* enlist(std::int64_t threads, const std::string& graph, const std::string& certificate,
              const Console& console);

/// Called last.
void leave();

}  // namespace clustercert::mpi
