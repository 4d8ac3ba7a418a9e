#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace clustercert::cli {

/// A line on standard error that is redrawn with the elapsed time, and erased at the end.
class StatusLine {
 public:
  /// It shows nothing unless it is wanted and standard error is a terminal.
  explicit StatusLine(bool is_wanted);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  bool is_shown() const { return painter_.joinable(); }
  /// From any thread.
  void set(std::string text);

 private:
  void paint();

  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_over_ = false;
  std::string text_;
  std::thread painter_;
};

}  // namespace clustercert::cli
