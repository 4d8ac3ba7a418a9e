#pragma once

#include <algorithm>

#include "core/model/instance.hpp"

namespace clustercert {

/// Calls `visit` with each listed pair from the vertex to one of `members`, which are distinct and
/// are the vertices that `is_member` accepts. A hub's row is searched and not scanned, so that many
/// small sets around a hub do not take quadratic time.
template <class Test, class Visit>
void visit_pairs_within(const Instance& instance, Vertex vertex, const VertexSet& members,
                        const Test& is_member, const Visit& visit) {
  const auto row = instance.neighbors(vertex);
  if (row.size() <= 16 * members.size()) {
    for (const Neighbor& other : row) {
      if (is_member(other.vertex)) visit(other);
    }
    return;
  }
  for (const Vertex member : members) {
    const auto found = std::ranges::lower_bound(row, member, {}, &Neighbor::vertex);
    if (found != row.end() && found->vertex == member) visit(*found);
  }
}

}  // namespace clustercert
