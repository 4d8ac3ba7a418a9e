// Tagged strings of any length between rank 0 and the others. One thread may use them at a time.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

namespace clustercert::mpi {

/// The programs' exit code for an error, for where a rank cannot return from main.
inline constexpr int kFailedRankExit = 2;

enum class Tag {
  kPiece,
  kCall,
  kFiles,
  kCores,
  kThreads,
  kInstance,
  kJob,
  kTask,
  kResult,
  kCancel,
  kQuit
};

struct Message {
  int source;
  Tag tag;
  std::string bytes;
};

/// Returns once MPI is done with the bytes. Messages that arrive meanwhile are kept for poll(), so
/// two ranks may send to each other at once.
void send(int rank, Tag tag, std::string_view bytes);

std::optional<Message> poll();

/// On rank 0, while no task is out: sends the question to all other ranks, and returns their
/// answers by rank.
std::map<int, std::string> ask_other_ranks(int ranks, Tag tag, std::string_view question);

/// MPI's own waits spin, which would take a core from the search.
inline void rest() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

}  // namespace clustercert::mpi
