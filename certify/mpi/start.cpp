#include "certify/mpi/start.hpp"

#include <fcntl.h>
#include <mpi.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <future>

#include "certify/mpi/launch.hpp"
#include "certify/mpi/messages.hpp"
#include "clustercert/errors.hpp"
#include "core/model/digest.hpp"

namespace clustercert::mpi {
namespace {

constexpr const char* kStartWaitVariable = "CLUSTERCERT_MPI_WAIT";

/// As long as solve's default time limit, since a script may unpack a large graph on one rank while
/// the others are already waiting.
constexpr std::chrono::seconds kDefaultStartWait{600};

/// Ranks that are started together meet well within this, so a longer wait deserves a word.
constexpr std::chrono::seconds kSilentStartWait{20};

std::chrono::seconds allowed_start_wait() {
  const std::string_view text = environment_value(kStartWaitVariable);
  if (text.empty()) return kDefaultStartWait;
  int seconds = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, seconds).ptr != end || seconds < 1)
    throw InputError(std::string(kStartWaitVariable) +
                     " must be a whole number of seconds, from 1");
  return std::chrono::seconds(seconds);
}

void watch_start(const std::future<void>& started, std::chrono::seconds allowed,
                 const Console& console) {
  const auto silent = std::min(allowed, kSilentStartWait);
  if (started.wait_for(silent) == std::future_status::ready) return;
  const std::string advice = spelled(advice_to_run_alone());
  if (allowed > silent) console.note("waiting for all ranks to call clustercert; " + advice);
  if (started.wait_for(allowed - silent) == std::future_status::ready) return;
  console.print_failure("error", "not all ranks called clustercert within " +
                                     std::to_string(allowed.count()) + " s, which " +
                                     kStartWaitVariable + " changes; " + advice);
  std::fflush(stdout);
  // Nothing can make MPI_Init return.
  _exit(kFailedRankExit);
}

}  // namespace

bool claim_rank() {
  // mpirun makes this folder on each machine, and removes it when it ends.
  const std::string folder(environment_value("PMIX_SERVER_TMPDIR"));
  if (folder.empty()) return true;
  // The job's number can recur. Open MPI 4 also draws a random word for each job.
  std::string rank_of_job;
  for (const char* name :
       {"PMIX_NAMESPACE", "OMPI_MCA_orte_precondition_transports", "OMPI_COMM_WORLD_RANK"})
    rank_of_job.append(environment_value(name)).push_back(' ');
  const std::string mark = folder + "/clustercert-" + sha256(rank_of_job);
  const int file = open(mark.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR);
  if (file < 0) return errno != EEXIST;
  close(file);
  return true;
}

void start_with_time_limit(const Console& console) {
  std::promise<void> started;
  const std::jthread watch(watch_start, started.get_future(), allowed_start_wait(),
                           std::cref(console));
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  started.set_value();
}

}  // namespace clustercert::mpi
