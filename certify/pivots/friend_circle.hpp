#pragma once

#include <cstdint>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// A pivot's later friends, and the positive pairs among them. The pivot and a second member must
/// both gain, and in a local instance only their common friends can pay for that. A friend that
/// fails this test leaves the circle, and stops counting as a common friend of the others.
class FriendCircle {
 public:
  /// The instance is numbered in the order of the pivots.
  explicit FriendCircle(const Instance& ordered)
      : instance_(ordered), places_(ordered.vertex_count(), -1) {}

  /// Starts with all later friends. It reads only pairs to later vertices, of which a hub has few.
  template <class Need>
  void gather(Vertex pivot, const Need& need_of) {
    read_pairs(pivot);
    for (Member& member : members_) member.spare -= need_of(member.to_pivot.vertex);
  }

  /// Removes friends until the rest pass the test, and returns whether the pivot can still gain.
  /// A further call may give a higher need.
  bool thin_out(Weight own_need);

  /// In increasing order.
  std::vector<Neighbor> friends() const;

 private:
  struct Member {
    Neighbor to_pivot;
    Weight spare;  ///< the most that it and the pivot gain together, less its own need
    bool has_left;
  };

  void read_pairs(Vertex pivot);

  const Instance& instance_;
  std::vector<std::int32_t> places_;  ///< all −1 between calls
  std::vector<Member> members_;
  std::vector<Pair> pairs_;  ///< between places in `members_`
  Weight reach_ = 0;
};

}  // namespace clustercert
