// Reading and writing descriptors whose other end may be slow, or may never answer.
#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <string_view>

namespace clustercert {

enum class Awaited {
  kPeer,  ///< input, or a reader for a FIFO; no result exists yet
  kRoom   ///< for output that the reader has not taken
};

/// Is asked again and again during a wait that has lasted `seconds`, from any thread. It returns 0
/// to wait on, or to give up, ETIMEDOUT for a time limit and ECANCELED for a signal.
using Patience = int (*)(Awaited awaited, double seconds);

/// For a program, before it starts a thread. Without it, a wait has no end.
void set_patience(Patience patience);
bool has_patience();

// These fail as system calls do, with errno. None fails because a descriptor does not block, or
// because a signal was handled.

/// Never gives the number of a standard stream that was closed, since messages would go there.
int open_descriptor(const std::string& path, int flags, mode_t mode = 0);
int copy_descriptor(int descriptor);
bool await_input(int descriptor);
ssize_t read_some(int descriptor, std::span<char> buffer);
/// It does not allocate, so it can report that memory has run out.
bool write_all(int descriptor, std::string_view text);

/// What errno means after one of them has failed.
std::string failure_cause();

}  // namespace clustercert
