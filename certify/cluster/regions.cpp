#include "certify/cluster/regions.hpp"

#include <algorithm>
#include <cmath>

namespace clustercert {
namespace {

/// The positive weight between each two groups that have any.
std::vector<Pair> attractions_between(const Instance& instance,
                                      const std::vector<VertexSet>& groups) {
  VertexSet group_of(instance.vertex_count(), -1);
  for (Vertex group = 0; group < groups.size(); ++group) {
    for (const Vertex member : groups[group]) group_of[member] = group;
  }
  std::vector<Pair> links;
  std::vector<std::size_t> ends(groups.size());
  for (Vertex group = 0; group < groups.size(); ++group) {
    const std::size_t first = links.size();
    for (const Vertex member : groups[group]) {
      for (const auto [other, weight] : instance.neighbors(member)) {
        if (weight <= 0 || group_of[other] <= group) continue;
        std::size_t& end = ends[group_of[other]];
        if (end <= first) {
          links.push_back({group, group_of[other], 0});
          end = links.size();
        }
        links[end - 1].weight += weight;
      }
    }
  }
  return links;
}

}  // namespace

std::vector<VertexSet> joined_regions(const Instance& instance, std::vector<VertexSet> groups,
                                      std::size_t most) {
  // A round takes only links that are nearly as strong as its first, since their strengths change
  // as their ends grow.
  constexpr double kWeakestShare = 0.25;
  while (true) {
    const auto fits = [&](const Pair& link) {
      return groups[link.first].size() + groups[link.second].size() <= most;
    };
    std::vector<std::pair<double, Pair>> links;
    for (const Pair& link : attractions_between(instance, groups)) {
      const auto pairs =
          static_cast<double>(groups[link.first].size() * groups[link.second].size());
      if (fits(link)) links.emplace_back(static_cast<double>(link.weight) / std::sqrt(pairs), link);
    }
    if (links.empty()) return groups;
    std::ranges::stable_sort(links, std::greater(), [](const auto& link) { return link.first; });
    for (const auto& [strength, link] : links) {
      if (strength < kWeakestShare * links[0].first) break;
      VertexSet* larger = &groups[link.first];
      VertexSet* smaller = &groups[link.second];
      if (larger->empty() || smaller->empty() || !fits(link)) continue;
      if (larger->size() < smaller->size()) std::swap(larger, smaller);
      larger->insert(larger->end(), smaller->begin(), smaller->end());
      smaller->clear();
    }
    std::erase(groups, VertexSet());
  }
}

}  // namespace clustercert
