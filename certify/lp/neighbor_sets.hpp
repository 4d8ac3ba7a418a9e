#pragma once

#include <functional>
#include <vector>

#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// Lists the sets that differ from a column in one vertex, in time linear in its members' rows.
class NeighborSets {
 public:
  /// Is told the vertex, and by how much the gain changes when it joins or leaves.
  using Filter = std::function<bool(Vertex, bool leaves, Weight change)>;

  explicit NeighborSets(const Instance& instance)
      : instance_(instance), listed_links_(instance.vertex_count()) {}

  /// Any member may leave, but only a vertex with a positive weight to the members may join.
  std::vector<Column> of(const Column& column, const Filter& is_wanted);

 private:
  const Instance& instance_;
  std::vector<Weight> listed_links_;  ///< all 0 between calls
};

}  // namespace clustercert
