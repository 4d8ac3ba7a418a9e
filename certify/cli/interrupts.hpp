// What SIGINT, SIGTERM and the time limit do outside the search: while the graph is read, and while
// a pipe keeps the program waiting.
#pragma once

#include <atomic>

namespace clustercert::cli {

double seconds_since_start();

/// From now on a signal sets interrupt_flag(). It also ends a wait for a stream that stays silent,
/// as does the time limit, which counts from the start of the process and may be infinite.
void heed_interrupts(double time_limit);

const std::atomic<bool>& interrupt_flag();

/// While one exists, a signal ends the process after a short grace.
class ReadingGraph {
 public:
  ReadingGraph();
  ReadingGraph(const ReadingGraph&) = delete;
  ReadingGraph& operator=(const ReadingGraph&) = delete;
  ~ReadingGraph();
};

}  // namespace clustercert::cli
