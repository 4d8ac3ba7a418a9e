#include "certify/pivots/friend_circle.hpp"

#include "certify/base/ordered_instance.hpp"
#include "core/model/pairs_within.hpp"

namespace clustercert {

void FriendCircle::read_pairs(Vertex pivot) {
  members_.clear();
  pairs_.clear();
  reach_ = 0;
  for (const Neighbor& other : neighbors_after(instance_, pivot, pivot)) {
    if (other.weight <= 0) continue;
    places_[other.vertex] = static_cast<std::int32_t>(members_.size());
    members_.push_back({other, 2 * other.weight, false});
    reach_ += other.weight;
    prefetch_row(instance_, other.vertex);
  }
  for (std::int32_t i = 0; i < members_.size(); ++i) {
    const Vertex vertex = members_[i].to_pivot.vertex;
    const auto row = instance_.neighbors(vertex);
    for (auto other = row.rbegin(); other->vertex > vertex; ++other) {
      const std::int32_t j = places_[other->vertex];
      if (j < 0 || other->weight <= 0) continue;
      members_[i].spare += members_[j].to_pivot.weight + other->weight;
      members_[j].spare += members_[i].to_pivot.weight + other->weight;
      pairs_.push_back({i, j, other->weight});
    }
  }
  for (const Member& member : members_) places_[member.to_pivot.vertex] = -1;
}

bool FriendCircle::thin_out(Weight own_need) {
  while (true) {
    const Weight before = reach_;
    for (Member& member : members_) {
      if (member.has_left || member.spare >= own_need) continue;
      member.has_left = true;
      reach_ -= member.to_pivot.weight;
    }
    if (reach_ < own_need || reach_ == before) return reach_ >= own_need;
    std::erase_if(pairs_, [&](const Pair& pair) {
      Member& first = members_[pair.first];
      Member& second = members_[pair.second];
      if (!first.has_left && !second.has_left) return false;
      first.spare -= second.to_pivot.weight + pair.weight;
      second.spare -= first.to_pivot.weight + pair.weight;
      return true;
    });
  }
}

std::vector<Neighbor> FriendCircle::friends() const {
  std::vector<Neighbor> staying;
  for (const Member& member : members_) {
    if (!member.has_left) staying.push_back(member.to_pivot);
  }
  return staying;
}

}  // namespace clustercert
