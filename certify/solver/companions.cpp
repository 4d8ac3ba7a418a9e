#include "certify/solver/companions.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert {

double Companions::wait_of(const Member& member) {
  return member.method->is_over() ? HUGE_VAL
                                  : member.method->next_work() / member.share - member.credit;
}

void Companions::give_turn(Member& member, const Deadline& deadline) {
  using namespace tuning::companions;
  member.credit = std::max(0.0, -wait_of(member));
  // The caller may hold a lock that the pivots' tasks want, so this thread must not take one up.
  const double promise =
      tbb::this_task_arena::isolate([&] { return member.method->take_turn(deadline); });
  member.share = std::clamp(kSharePerPromise * promise, kLeastShare, kSharePerPromise);
  member.is_promising = member.share > kLeastShare;
}

void Companions::follow(double work, const Deadline& deadline) {
  for (Member& member : members_) {
    member.credit += work;
    while (wait_of(member) <= 0 && !deadline.passed()) give_turn(member, deadline);
  }
}

void Companions::run_alone(const Deadline& deadline) {
  const auto wait_if_promising = [](const Member& member) {
    return member.is_promising ? wait_of(member) : HUGE_VAL;
  };
  while (!members_.empty() && !deadline.passed()) {
    Member& next = *std::ranges::min_element(members_, {}, wait_if_promising);
    const double wait = wait_if_promising(next);
    if (wait == HUGE_VAL) return;
    for (Member& member : members_) member.credit += std::max(0.0, wait);
    give_turn(next, deadline);
  }
}

}  // namespace clustercert
