#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

namespace clustercert {

/// Gives up the interpreter's lock while it exists.
class LockRelease {
 public:
  LockRelease() = default;
  LockRelease(const LockRelease&) = delete;
  LockRelease& operator=(const LockRelease&) = delete;
  ~LockRelease() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      // An interpreter that is exiting ends the thread that asks for its lock, by unwinding the
      // stack. Leaving a destructor that way would abort, so the thread sleeps until the exit.
      while (true) pause();
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

using Unlocked = pybind11::call_guard<LockRelease>;

/// Runs the work without the interpreter's lock, so that other Python threads go on.
template <class Work>
auto unlocked(const Work& work) {
  const LockRelease release;
  return work();
}

}  // namespace clustercert
