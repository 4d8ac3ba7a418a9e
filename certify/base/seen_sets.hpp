#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_set>

#include "core/model/instance.hpp"

namespace clustercert {

/// Remembers sets by their hashes. A collision skips a set, which can weaken a search but never
/// falsify its result.
class SeenSets {
 public:
  /// False if it has seen these members, in this order, with this tag.
  bool insert(const VertexSet& members, std::uint64_t tag = 0) {
    return hashes_.insert(hash_of(members) + tag).second;
  }

  void erase(const VertexSet& members) { hashes_.erase(hash_of(members)); }

 private:
  static std::uint64_t hash_of(const VertexSet& members) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(members.data()), members.size() * sizeof(Vertex)});
  }

  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace clustercert
