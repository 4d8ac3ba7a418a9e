#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// Remembers a list of vertices for a number and some hubs with their weights. It forgets all lists
/// once they outgrow the instance, so its memory stays in proportion to that.
class HubMemo {
 public:
  explicit HubMemo(const Instance& instance)
      : budget_(kEntriesPerPair * instance.listed_pair_count()) {}

  /// The list for this key, from `find` if it has none. The caller may shorten it, and must not
  /// keep it past the next call.
  template <class Find>
  VertexSet& at(Weight number, std::span<const Neighbor> hubs, const Find& find) {
    std::vector<Weight> key{number};
    for (const auto [hub, weight] : hubs) key.insert(key.end(), {hub, weight});
    if (const auto known = lists_.find(key); known != lists_.end()) return known->second;
    if (held_ > budget_) forget();
    VertexSet list = find();
    list.shrink_to_fit();
    held_ += kEntriesPerNode + 2 * key.size() + list.size();
    return lists_.emplace(std::move(key), std::move(list)).first->second;
  }

  void forget() {
    lists_.clear();
    held_ = 0;
  }

 private:
  /// An entry is four bytes. The lists may take as much as the instance's own rows.
  static constexpr std::size_t kEntriesPerPair = 8;
  static constexpr std::size_t kEntriesPerNode = 28;

  std::map<std::vector<Weight>, VertexSet> lists_;
  std::size_t budget_;
  std::size_t held_ = 0;
};

}  // namespace clustercert
