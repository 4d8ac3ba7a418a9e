#include "certify/mpi/launch.hpp"

#include <mpi.h>

#include <cstdio>

#include "certify/base/wire.hpp"
#include "certify/mpi/agreement.hpp"
#include "certify/mpi/helper.hpp"
#include "certify/mpi/leader.hpp"
#include "certify/mpi/messages.hpp"
#include "certify/mpi/start.hpp"
#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/program/usable_cores.hpp"

namespace clustercert::mpi {
namespace {

int own_rank = 0;
int rank_count = 1;
bool ranks_disagree = false;

void require_agreement(Tag tag, const std::string& description) {
  for (const auto& [rank, objection] : ask_other_ranks(rank_count, tag, description)) {
    if (objection.empty()) continue;
    ranks_disagree = true;
    throw InputError("the ranks of mpirun share one command, but rank " + std::to_string(rank) +
                     " " + objection + "; " + advice_to_run_alone());
  }
}

/// By default mpirun binds each rank to a core or a socket, on which all its threads then crowd.
void note_crowded_rank(std::int64_t threads, const Console& console) {
  std::map<int, std::string> answers = ask_other_ranks(rank_count, Tag::kCores, {});
  answers[0] = encode(usable_cores());
  for (auto& [rank, answer] : answers) {
    int cores = 0;
    decode(std::move(answer), cores);
    if (cores >= threads) continue;
    console.note(spelled("rank " + std::to_string(rank) + " may use only " +
                         counted(cores, "core", "cores") + " for " +
                         mention("threads", std::to_string(threads)) +
                         "; mpirun binds ranks to cores unless it is given --bind-to none"));
    return;
  }
}

}  // namespace

Role join(const std::vector<std::string>& arguments, const Console& console) {
  if (!is_one_of_several(arguments)) return Role::kRunsCommand;
  if (!claim_rank()) return Role::kLaterCall;
  start_with_time_limit(console);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  if (own_rank == 0) {
    require_agreement(Tag::kCall, describe_call(arguments));
    return Role::kRunsCommand;
  }
  try {
    help(arguments);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "clustercert: error on rank %d: %s\n", own_rank, error.what());
    MPI_Abort(MPI_COMM_WORLD, kFailedRankExit);
  }
  return Role::kHasHelped;
}

Ranks* enlist(std::int64_t threads, const std::string& graph, const std::string& certificate,
              const Console& console) {
  if (rank_count == 1) return nullptr;
  require_agreement(Tag::kFiles, describe_files(graph, certificate));
  note_crowded_rank(threads, console);
  static Leader leader(rank_count, threads);
  return &leader;
}

void leave() {
  if (rank_count == 1) return;
  if (ranks_disagree) {
    // An exit code would be lost in a script that goes on, so this makes mpirun itself fail.
    std::fflush(stdout);
    MPI_Abort(MPI_COMM_WORLD, kFailedRankExit);
  }
  for (int other = 1; own_rank == 0 && other < rank_count; ++other) send(other, Tag::kQuit, {});
  MPI_Finalize();
}

}  // namespace clustercert::mpi
