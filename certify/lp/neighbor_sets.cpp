#include "certify/lp/neighbor_sets.hpp"

#include <algorithm>
#include <utility>

namespace clustercert {

std::vector<Column> NeighborSets::of(const Column& column, const Filter& is_wanted) {
  const Weight missing = instance_.missing_weight();
  const auto size = static_cast<Weight>(column.members.size());
  std::vector<Column> found;
  VertexSet touched;
  // A set seldom gains from a vertex that only its hub knows, so that row is only searched.
  const auto length = [&](Vertex v) { return instance_.neighbors(v).size(); };
  const Vertex hub = std::ranges::max(column.members, {}, length);
  const bool spares_hub = missing < 0 && length(hub) > 2000;
  for (const Vertex member : column.members) {
    if (spares_hub && member == hub) continue;
    for (const auto [other, weight] : instance_.neighbors(member)) {
      if (listed_links_[other] == 0) touched.push_back(other);
      listed_links_[other] += weight - missing;
    }
  }
  const auto take_link = [&](Vertex v) {
    const Weight to_hub = spares_hub && v != hub ? instance_.weight(hub, v) - missing : 0;
    return std::exchange(listed_links_[v], 0) + to_hub;
  };
  for (auto member = column.members.begin(); member != column.members.end(); ++member) {
    const Weight link = take_link(*member) + (size - 1) * missing;
    if (!is_wanted(*member, true, -link)) continue;
    Column& smaller = found.emplace_back(Column{column.members, column.gain - link});
    smaller.members.erase(smaller.members.begin() + (member - column.members.begin()));
  }
  for (const Vertex vertex : touched) {
    if (listed_links_[vertex] == 0) continue;
    const Weight link = take_link(vertex) + size * missing;
    if (link <= 0 || !is_wanted(vertex, false, link)) continue;
    Column& larger = found.emplace_back(Column{column.members, column.gain + link});
    larger.members.insert(std::ranges::lower_bound(larger.members, vertex), vertex);
  }
  return found;
}

}  // namespace clustercert
