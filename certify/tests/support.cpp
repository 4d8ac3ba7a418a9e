#include "certify/tests/support.hpp"

#include <algorithm>

#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"
#include "verify/bounds_claim.hpp"

namespace clustercert::testing {

Bounds verified(const Instance& instance, const Certificate& certificate) {
  const LabelledInstance graph{instance, Labels(instance.vertex_count())};
  const ScratchFolder folder;
  OutputFile file(folder.path("graph.cert"));
  write_certificate(file, graph, certificate);
  file.commit();
  LineReader lines(folder.path("graph.cert"));
  return verify::check_bounds(lines, graph);
}

Primal random_primal(Vertex vertices, int count, std::mt19937_64& random) {
  Primal primal;
  std::vector<mpq_class> room(vertices, 1);
  for (int i = 0; i < count; ++i) {
    WeightedSet set{mpq_class(1 + random() % 9) / 13, members_of(random() % (1U << vertices))};
    std::erase_if(set.members, [&](Vertex v) { return room[v] < set.weight; });
    for (const Vertex member : set.members) room[member] -= set.weight;
    if (!set.members.empty()) primal.push_back(set);
  }
  for (Vertex v = 0; v < vertices; ++v) {
    if (room[v] > 0) primal.push_back({room[v], {v}});
  }
  return primal;
}

mpq_class weight_together(const Primal& primal, const VertexSet& vertices) {
  mpq_class total;
  for (const WeightedSet& set : primal) {
    const auto is_member = [&](Vertex v) { return std::ranges::count(set.members, v) > 0; };
    if (std::ranges::all_of(vertices, is_member)) total += set.weight;
  }
  return total;
}

}  // namespace clustercert::testing
