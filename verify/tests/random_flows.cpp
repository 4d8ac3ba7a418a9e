#include "verify/tests/random_flows.hpp"

#include <map>
#include <numeric>

#include "core/tests/exact_oracles.hpp"
#include "core/tests/readings.hpp"
#include "verify/kernel/modularity.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

/// A sparse graph whose unlisted pairs repel weakly: all alike, or by masses.
LabelledInstance weakly_repelling(Vertex count, bool has_masses, std::mt19937_64& random) {
  std::vector<ExactPair> pairs;
  std::string arcs;
  for (Vertex v = 1; v < count; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (u + 1 < v && random() % 4 != 0) continue;
      pairs.push_back({u, v, mpq_class(static_cast<Weight>(random() % 40) - 4) / 3});
      const auto [from, to] = random() % 2 == 0 ? std::pair(u, v) : std::pair(v, u);
      arcs += std::to_string(from + 1) + " " + std::to_string(to + 1) +
              (random() % 4 == 0 ? " 2\n" : " 1\n");
    }
  }
  if (!has_masses) return {exact_instance(count, pairs, mpq_class(-3, 7)), Labels(count)};
  const char* direction = random() % 2 == 0 ? "--directed" : "--undirected";
  InstanceFile graph =
      read_text(arcs, flags("--format edges --modularity " + std::string(direction)));
  verifier::derive_modularity_weights(graph);
  return graph;
}

/// Sums of walks from the root, which may serve too much, and may pass earlier roots and lenders.
std::string random_flow(const Instance& graph, Vertex root, std::mt19937_64& random) {
  const std::vector<Pair> pairs = graph.pairs();
  std::map<std::ptrdiff_t, Weight> amounts;
  for (int walk = 0; walk < 5; ++walk) {
    const auto amount = static_cast<Weight>(random() % 5);
    Vertex at = root;
    for (auto steps = random() % 4; steps-- > 0;) {
      const Vertex next = graph.neighbors(at)[random() % graph.neighbors(at).size()].vertex;
      const std::pair ends(std::min(at, next), std::max(at, next));
      amounts[std::ranges::find(pairs, ends, kEndsOf) - pairs.begin()] +=
          at < next ? amount : -amount;
      at = next;
    }
  }
  std::string text = "flow " + std::to_string(root + 1) + " " + std::to_string(1 + random() % 3);
  std::ptrdiff_t last = -1;
  for (const auto [place, amount] : amounts) {
    text += "\narcs " + std::to_string(place - std::exchange(last, place)) + " " +
            std::to_string(random() % 60 == 0 ? -amount : amount);
  }
  return text + "\n";
}

}  // namespace

std::string region_of_all(const ExactInstance& instance) {
  std::string region = "region";
  for (Vertex v = 1; v <= instance.vertex_count(); ++v) region += " " + std::to_string(v);
  return region + "\n";
}

GraphWithFlows random_flows(int round, std::mt19937_64& random) {
  const Vertex count = 3 + round % 4;
  LabelledInstance graph = weakly_repelling(count, round % 8 < 4, random);
  std::string lines = std::array{"flows 1\n", "flows 1\n", "flows 2/3\n"}[round % 3];
  for (auto loans = random() % 3; loans-- > 0;) {
    const auto first = 1 + random() % (count - 1);
    const auto side = random() % 2;
    lines += "lend " + std::to_string(first + side) + " " + std::to_string(first + 1 - side) + "\n";
  }
  VertexSet roots(count);
  std::iota(roots.begin(), roots.end(), 0);
  std::ranges::shuffle(roots, random);
  for (const Vertex root : roots) lines += random_flow(graph.instance.coded(), root, random);
  std::string certificate = layered_text(graph, region_of_all(graph.instance) + lines);
  return {std::move(graph), std::move(certificate)};
}

}  // namespace clustercert::testing
