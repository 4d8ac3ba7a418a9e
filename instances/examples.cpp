// The families behind the query lower bound, the covering gap and the integrality gap.

#include <algorithm>
#include <array>
#include <random>

#include "clustercert/errors.hpp"
#include "instances/families.hpp"
#include "instances/size_guard.hpp"

namespace clustercert {

Generated two_cliques(std::int64_t vertices, bool is_switched, std::uint64_t seed) {
  if (vertices < 6 || vertices % 2 != 0)
    throw InputError("two cliques need an even number of vertices, 6 or more");
  const auto size = static_cast<double>(vertices);
  require_room(size, size * size / 4);
  const auto half = static_cast<Vertex>(vertices / 2);
  std::mt19937_64 random(seed);
  const auto two_of = [&](Vertex first, Vertex count) {
    const auto one = static_cast<Vertex>(random() % count);
    const auto other = static_cast<Vertex>((one + 1 + random() % (count - 1)) % count);
    return std::pair(first + std::min(one, other), first + std::max(one, other));
  };
  const std::pair left = two_of(1, half - 1);
  const std::pair right = two_of(half, half);

  std::vector<Pair> pairs;
  if (is_switched) pairs = {{left.first, right.first, 1}, {left.second, right.second, 1}};
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = u + 1; v < (u < half ? half : vertices); ++v) {
      if (!is_switched || (std::pair(u, v) != left && std::pair(u, v) != right))
        pairs.push_back({u, v, 1});
    }
  }
  Generated result{{Instance(2 * half, std::move(pairs)), Labels(2 * half)}};
  result.dual.emplace(vertices)[0] = mpq_class(1, 2);
  result.known = {{"planted_cost", is_switched ? 4 : 0, "the cost of the two halves"}};
  Clustering& halves = result.clustering.emplace(vertices, 0);
  std::fill(halves.begin() + half, halves.end(), 1);
  return result;
}

Generated eight_vertex_example(bool is_covering) {
  enum : Vertex { kH, kR, kA1, kA2, kB1, kB2, kD1, kD2, kCount };
  std::vector<Pair> pairs{{kH, kR, 1}, {kH, kA1, 1}, {kH, kA2, 1}, {kA1, kA2, 1}};
  for (Vertex v = kA1; v < kCount; ++v) pairs.push_back({kR, v, 1});
  for (Vertex v = kA1; v < kD1; ++v) pairs.insert(pairs.end(), {{v, kD1, 1}, {v, kD2, 1}});
  Generated result{
      {Instance(kCount, std::move(pairs)), Labels({"h", "r", "a1", "a2", "b1", "b2", "d1", "d2"})}};
  result.known = {{"lp", 9, "the cluster LP"},
                  {"covering_lp", mpq_class(35, 4), "its covering relaxation"},
                  {"optimum", 9, "the least cost"}};
  std::vector<mpq_class>& dual = result.dual.emplace();
  for (const int eighths : is_covering ? std::array{12, 0, 7, 7, 12, 12, 10, 10}
                                       : std::array{12, -4, 8, 8, 12, 12, 12, 12}) {
    dual.emplace_back(mpq_class(eighths) / 8);
  }
  return result;
}

// With order k, the stars at weight 1/2 have the value of the dual q = (k − 2)/2. For k ≥ 5 that is
// feasible, by de Caen's bound on a graph's sum of squared degrees. The clustering peels off stars
// until five points are left, so its ratio to the LP tends to 4/3.
Generated line_graph(std::int64_t order) {
  if (order < 5) throw InputError("the line graph's values hold for an order of 5 or more");
  const auto k = static_cast<double>(order);
  require_room(k * (k - 1) / 2, k * k * k / 2);
  const auto points = static_cast<Vertex>(order);
  const Vertex count = points * (points - 1) / 2;
  const auto edge = [](Vertex a, Vertex b) {
    return std::max(a, b) * (std::max(a, b) - 1) / 2 + std::min(a, b);
  };
  std::vector<Pair> pairs;
  Clustering stars(count);
  for (Vertex center = 0; center < points; ++center) {
    for (Vertex a = 0; a < points; ++a) {
      if (a < center) stars[edge(a, center)] = center < 5 ? 0 : center;
      for (Vertex b = 0; a != center && b < a; ++b) {
        if (b != center) pairs.push_back({edge(center, b), edge(center, a), 1});
      }
    }
  }
  const mpq_class triples = order * (order - 1) * (order - 2) / 6;
  return {{Instance(count, std::move(pairs)), Labels(count)},
          {{"lp", 3 * triples / 2, "the cluster LP"},
           {"planted_cost", 2 * triples - 5, "the cost of peeling off stars"}},
          std::vector<mpq_class>(count, mpq_class(order - 2) / 2),
          std::move(stars)};
}

}  // namespace clustercert
