#include "certify/cli/interrupts.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <string_view>

#include "core/io/descriptors.hpp"
#include "core/io/stopwatch.hpp"

namespace clustercert::cli {
namespace {

const Stopwatch since_start;
double process_time_limit = HUGE_VAL;
std::atomic<bool> is_interrupted = false;
std::atomic<double> interrupted_at = HUGE_VAL;
std::atomic<bool> is_reading = false;

/// After a signal, reading may go on for so long. A graph that is nearly read then still gets its
/// certificate, and the user does not wait for one that is not.
constexpr unsigned kSecondsToFinishReading = 2;

/// Giving up on a reader loses a result, so it gets longer.
constexpr double kSecondsForSilentReader = 5;

void note_interrupt(int /*signal*/) {
  if (is_interrupted.exchange(true)) return;
  interrupted_at = seconds_since_start();
  alarm(kSecondsToFinishReading);
}

void give_up_reading(int /*signal*/) {
  if (!is_reading) return;
  constexpr std::string_view kMessage =
      "clustercert: error: interrupted before the graph was read\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(2);
}

int reason_to_give_up(Awaited awaited, double seconds) {
  const auto silence_since = [&](double moment) {
    return std::min(seconds, seconds_since_start() - moment);
  };
  const bool has_result = awaited == Awaited::kRoom;
  const double grace = has_result ? kSecondsForSilentReader : kSecondsToFinishReading;
  if (!is_reading && silence_since(interrupted_at) >= grace) return ECANCELED;
  // Most searches end at their limit, and a verifier that reads from the pipe may pause for long
  // over a proof that took long to find.
  const double grace_past_limit = has_result ? std::max(grace, process_time_limit) : grace;
  return silence_since(process_time_limit) >= grace_past_limit ? ETIMEDOUT : 0;
}

}  // namespace

double seconds_since_start() { return since_start.seconds(); }

void heed_interrupts(double time_limit) {
  process_time_limit = time_limit;
  set_patience(reason_to_give_up);
  struct sigaction action {};
  action.sa_flags = SA_RESTART;
  action.sa_handler = give_up_reading;
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = note_interrupt;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

const std::atomic<bool>& interrupt_flag() { return is_interrupted; }

ReadingGraph::ReadingGraph() { is_reading = true; }

ReadingGraph::~ReadingGraph() { is_reading = false; }

}  // namespace clustercert::cli
