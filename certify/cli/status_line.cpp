#include "certify/cli/status_line.hpp"

#include <unistd.h>

#include <chrono>
#include <iomanip>
#include <sstream>
#include <system_error>

#include "certify/cli/command.hpp"

namespace clustercert::cli {

StatusLine::StatusLine(bool is_wanted) {
  if (!is_wanted || isatty(STDERR_FILENO) != 1) return;
  try {
    painter_ = std::thread([this] { paint(); });
  } catch (const std::system_error&) {
    // Under a cap on processes, the search runs without the line.
    return;
  }
}

StatusLine::~StatusLine() {
  if (!is_shown()) return;
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
  }
  wake_.notify_one();
  painter_.join();
  write_to_standard_error("\r\033[K");
}

void StatusLine::set(std::string text) {
  const std::scoped_lock lock(mutex_);
  text_ = std::move(text);
}

void StatusLine::paint() {
  // The line shows tenths of a second.
  constexpr std::chrono::milliseconds kRedrawInterval(100);
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kRedrawInterval, [this] { return is_over_; })) {
    std::ostringstream line;
    line << '\r' << std::fixed << std::setprecision(1) << std::setw(6) << seconds_since_start()
         << " s  " << text_ << "\033[K";
    // A terminal that is stopped must not hold up the search in set().
    lock.unlock();
    write_to_standard_error(line.str());
    lock.lock();
  }
}

}  // namespace clustercert::cli
