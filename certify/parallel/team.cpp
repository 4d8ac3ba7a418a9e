// TBB ends the process if it cannot start a worker, as under `ulimit -u` or a container's cap on
// processes. So the arena gets none of TBB's workers. Threads of our own enter it and wait there,
// and a thread that waits in an arena runs the arena's tasks.
#include "certify/parallel/team.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <atomic>
#include <deque>
#include <future>
#include <system_error>
#include <thread>

#include "certify/base/linear_algebra.hpp"

namespace clustercert {
namespace {

/// Counts a thread among those of all teams, since OpenBLAS's buffers serve the whole process.
class TeamSeat {
 public:
  TeamSeat() : number_(++taken_) {}
  TeamSeat(const TeamSeat&) = delete;
  TeamSeat& operator=(const TeamSeat&) = delete;
  ~TeamSeat() { --taken_; }

  bool is_last() const { return number_ >= most_blas_callers(); }

 private:
  static inline std::atomic<int> taken_ = 0;
  int number_;
};

/// A thread that works in an arena from join() until it is destroyed.
class TeamMember {
 public:
  TeamMember() : thread_([this, arena = arena_.get_future()]() mutable { serve(arena.get()); }) {}
  TeamMember(const TeamMember&) = delete;
  TeamMember& operator=(const TeamMember&) = delete;
  ~TeamMember() {
    if (!has_joined_) arena_.set_value(nullptr);
    dismiss();
    thread_.join();
  }

  const TeamSeat& seat() const { return seat_; }

  void join(tbb::task_arena& arena) {
    arena_.set_value(&arena);
    has_joined_ = true;
  }

  void dismiss() { duty_ = {}; }

 private:
  void serve(tbb::task_arena* arena) {
    try {
      if (arena != nullptr) arena->execute([this] { group_.wait(); });
    } catch (const std::exception&) {
      // It had no memory to enter, and the others do its share. A task's exception goes to the
      // thread that waits for that task, and not here.
      return;
    }
  }

  TeamSeat seat_;
  tbb::task_group group_;
  /// A task that never runs. The group's wait lasts as long as it exists.
  tbb::task_handle duty_ = group_.defer([] {});
  std::promise<tbb::task_arena*> arena_;
  bool has_joined_ = false;
  std::thread thread_;
};

[[maybe_unused]] void run_with_members(int threads, const std::function<void()>& work) {
  const TeamSeat own_seat;
  tbb::task_arena arena;
  std::deque<TeamMember> members;
  try {
    for (const TeamSeat* seat = &own_seat; members.size() + 1 < threads && !seat->is_last();)
      seat = &members.emplace_back().seat();
  } catch (const std::system_error&) {
    // The system starts no more, so the team is complete.
  }
  const int size = static_cast<int>(members.size()) + 1;
  arena.initialize(size, /*reserved_for_masters=*/size);
  for (TeamMember& member : members) member.join(arena);
  arena.execute(work);
  // All at once, so that they wind down side by side.
  for (TeamMember& member : members) member.dismiss();
}

}  // namespace

void run_in_team(int threads, const std::function<void()>& work) {
#ifdef CLUSTERCERT_PLAIN_THREADS
  // in_parallel() starts threads of its own, and takes only their number from the arena.
  tbb::task_arena(threads, threads).execute(work);
#else
  run_with_members(threads, work);
#endif
}

}  // namespace clustercert
