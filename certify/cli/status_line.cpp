#include "certify/cli/status_line.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>

#include "certify/cli/command.hpp"

namespace clustercert::cli {

StatusLine::StatusLine(bool is_wanted) {
  if (is_wanted && isatty(STDERR_FILENO) == 1) painter_ = std::thread([this] { paint(); });
}

StatusLine::~StatusLine() {
  if (!is_shown()) return;
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
  }
  wake_.notify_one();
  painter_.join();
  std::fputs("\r\033[K", stderr);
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
    std::fprintf(stderr, "\r%6.1f s  %s\033[K", seconds_since_start(), text_.c_str());
  }
}

}  // namespace clustercert::cli
