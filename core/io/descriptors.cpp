#include "core/io/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstring>

#include "core/io/stopwatch.hpp"

namespace clustercert {
namespace {

/// Too short for a person to notice, and long enough that waiting costs no work.
constexpr int kMillisecondsBetweenLooks = 20;

Patience program_patience = nullptr;

bool keeps_waiting(Awaited awaited, const Stopwatch& wait) {
  errno = has_patience() ? program_patience(awaited, wait.seconds()) : 0;
  return errno == 0;
}

/// An error or a hang-up also ends the wait, and the next read or write reports it.
bool await_events(int descriptor, short events, Awaited awaited) {
  const Stopwatch wait;
  pollfd request{descriptor, events, 0};
  do {
    const int ready = ::poll(&request, 1, has_patience() ? kMillisecondsBetweenLooks : -1);
    if (ready > 0) return true;
    if (ready < 0 && errno != EINTR) return false;
  } while (keeps_waiting(awaited, wait));
  return false;
}

bool is_passing_failure() { return errno == EINTR || errno == EAGAIN; }

}  // namespace

void set_patience(Patience patience) { program_patience = patience; }

bool has_patience() { return program_patience != nullptr; }

int open_descriptor(const std::string& path, int flags, mode_t mode) {
  struct stat file {};
  const bool is_fifo = ::stat(path.c_str(), &file) == 0 && S_ISFIFO(file.st_mode);
  // A FIFO would block until its other end is open. This way a reader waits in poll(), and a writer
  // gets ENXIO.
  flags |= O_CLOEXEC | (is_fifo ? O_NONBLOCK : 0);
  const Stopwatch wait;
  int descriptor = -1;
  while ((descriptor = ::open(path.c_str(), flags, mode)) < 0) {
    const bool may_come = errno == EINTR || (is_fifo && errno == ENXIO);
    if (!may_come || !keeps_waiting(Awaited::kPeer, wait)) return -1;
    ::poll(nullptr, 0, kMillisecondsBetweenLooks);
  }
  if (descriptor > STDERR_FILENO) return descriptor;
  const int moved = copy_descriptor(descriptor);
  ::close(descriptor);
  return moved;
}

int copy_descriptor(int descriptor) {
  return ::fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

bool await_input(int descriptor) { return await_events(descriptor, POLLIN, Awaited::kPeer); }

ssize_t read_some(int descriptor, std::span<char> buffer) {
  // The wait comes first, since a FIFO that has had no writer yet reads as if it had ended.
  while (await_input(descriptor)) {
    const ssize_t count = ::read(descriptor, buffer.data(), buffer.size());
    if (count >= 0 || !is_passing_failure()) return count;
  }
  return -1;
}

bool write_all(int descriptor, std::string_view text) {
  struct stat file {};
  if (::fstat(descriptor, &file) != 0) return false;
  if ((::fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
    // poll() would never find room.
    errno = EBADF;
    return false;
  }
  // Other processes share the descriptor's flags, so it is left blocking if it is. Room in a pipe
  // then means only that PIPE_BUF bytes will not block.
  const std::size_t most = has_patience() && !S_ISREG(file.st_mode) ? PIPE_BUF : text.size();
  while (!text.empty()) {
    if (!await_events(descriptor, POLLOUT, Awaited::kRoom)) return false;
    const std::string_view part = text.substr(0, most);
    const ssize_t written = ::write(descriptor, part.data(), part.size());
    if (written < 0 && !is_passing_failure()) return false;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

std::string failure_cause() {
  if (has_patience() && errno == ETIMEDOUT)
    return "the time limit has passed, and the other end does not answer";
  if (has_patience() && errno == ECANCELED) return "interrupted, and the other end does not answer";
  return std::strerror(errno);
}

}  // namespace clustercert
