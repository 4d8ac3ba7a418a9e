#include "certify/report/members.hpp"

namespace clustercert::html {

Markup member_list(const Answer& answer, ClusterId cluster, std::size_t width,
                   std::optional<Vertex> marked) {
  // A box and its gap are as wide as so many characters.
  constexpr std::size_t kBoxWidth = 2;
  VertexSet candidates = answer.core_of(cluster, width / kBoxWidth);
  if (marked) {
    std::erase(candidates, *marked);
    candidates.insert(candidates.begin(), *marked);
  }
  Markup list;
  std::size_t used = 0;
  std::size_t left_out = answer.members(cluster).size();
  for (const Vertex member : candidates) {
    // The last member takes no more room than the words that would stand for it.
    if (used >= width && left_out > 1) break;
    const std::string label = answer.label(member);
    used += label.size() + kBoxWidth;
    list += tag("span", member == marked ? "member marked" : "member", label) + " ";
    --left_out;
  }
  return left_out == 0 ? list : list + tag("span", "more", "and " + count_text(left_out) + " more");
}

}  // namespace clustercert::html
