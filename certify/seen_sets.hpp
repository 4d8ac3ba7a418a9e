#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_set>

#include "core/instance.hpp"

namespace clustercert {

/// Remembers sets by their hashes. A collision skips a set, which can weaken a search but never
/// falsify its result.
class SeenSets {
 public:
  /// False if it has seen these members, in this order, with this tag.
  bool insert(const VertexSet& members, std::uint64_t tag = 0) {
    const std::string_view bytes(reinterpret_cast<const char*>(members.data()),
                                 members.size() * sizeof(Vertex));
    return hashes_.insert(std::hash<std::string_view>()(bytes) + tag).second;
  }

 private:
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace clustercert
