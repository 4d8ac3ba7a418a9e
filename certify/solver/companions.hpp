#pragma once

#include <vector>

#include "certify/methods/common/companion.hpp"

namespace clustercert {

/// Shares out turns to the methods that run beside the pivots. The pivots are the stronger where
/// they finish, and worth little until they do. So each companion earns a share of their work,
/// which is small at first and then follows its promise. No clock is read, so a run stays
/// reproducible.
class Companions {
 public:
  void add(Companion& method, double first_share) { members_.push_back({&method, first_share}); }

  /// Gives a turn to each that has earned the work of its next epoch.
  void follow(double work, const Deadline& deadline);
  /// Gives turns by the same shares, until the deadline or until none promises much.
  void run_alone(const Deadline& deadline);

 private:
  struct Member {
    Companion* method;
    double share;
    double credit = 0;  ///< work of the pivots since its last turn
    bool is_promising = true;
  };

  /// The work that the pivots must yet do before its turn.
  static double wait_of(const Member& member);
  static void give_turn(Member& member, const Deadline& deadline);

  std::vector<Member> members_;
};

}  // namespace clustercert
