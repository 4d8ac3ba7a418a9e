#include "certify/api/modularity_start.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "certify/cluster/ensemble.hpp"
#include "core/formats/contradictions.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// The edges and the squared masses each sum to at most this, so rounding them to integers loses
/// next to nothing. The rest of an instance's limit is for pairs that must be apart.
constexpr double kSearchTotal = 0x1p50;
constexpr double kMostForApart = 0x1p59;

}  // namespace

Clustering modularity_start(const InstanceFile& graph, Random& random, const Deadline& deadline) {
  const Network& network = *graph.network;
  const ExactInstance& dense = graph.instance;
  const Vertex count = dense.vertex_count();
  // As shares of their sum, since a weight may be beyond a double.
  mpq_class total;
  for (const Network::Arc& edge : network.arcs) total += 2 * network.weights[edge.weight];
  const double resolution = network.resolution.get_d();
  const double scale = kSearchTotal / (1 + resolution);

  std::vector<double> degrees(count);
  std::map<std::pair<Vertex, Vertex>, double> pulls;
  for (const auto [first, second, index] : network.arcs) {
    const double share = mpq_class(network.weights[index] / total).get_d();
    degrees[first] += share;
    degrees[second] += share;
    if (first != second) pulls[{first, second}] = scale * share;
  }
  const double most_push = kMostForApart / static_cast<double>(dense.constraints().size() + 1);
  for (const auto [first, second, weight] : dense.constraints()) {
    if (weight < 0) pulls[{first, second}] = -std::min(scale, most_push);
  }
  // A pair of a GroupGraph weighs its listed weight less the missing one, here −1, and then the
  // missing one times both masses.
  std::vector<Pair> pairs;
  pairs.reserve(pulls.size());
  for (const auto& [ends, pull] : pulls)
    pairs.push_back({ends.first, ends.second, std::llround(pull) - 1});
  std::vector<Weight> masses;
  masses.reserve(count);
  for (const double degree : degrees)
    masses.push_back(std::max<Weight>(1, std::llround(degree * std::sqrt(scale * resolution))));

  const std::vector<VertexSet> members = clusters_of(linked_clustering(count, dense.constraints()));
  Clustering groups(count);
  for (Vertex group = 0; group < members.size(); ++group) {
    for (const Vertex member : members[group]) groups[member] = group;
  }
  const Instance sparse(count, std::move(pairs), -1, dense.seeds());
  const Clustering above = best_of_ensembles({sparse, masses, groups, members}, random, deadline);
  for (std::int32_t& group : groups) group = above[group];
  return groups;
}

}  // namespace clustercert
