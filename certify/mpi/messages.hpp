// Tagged strings of any length between rank 0 and the others. One thread may use them at a time.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

namespace clustercert::mpi {

enum class Tag { kPiece, kThreads, kInstance, kJob, kTask, kResult, kCancel, kQuit };

struct Message {
  int source;
  Tag tag;
  std::string bytes;
};

/// Returns once MPI is done with the bytes. Messages that arrive meanwhile are kept for poll(), so
/// two ranks may send to each other at once.
void send(int rank, Tag tag, std::string_view bytes);

std::optional<Message> poll();

/// MPI's own waits spin, which would take a core from the search.
inline void rest() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

}  // namespace clustercert::mpi
