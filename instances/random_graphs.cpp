#include <algorithm>
#include <cmath>
#include <random>

#include "clustercert/errors.hpp"
#include "instances/families.hpp"
#include "instances/size_guard.hpp"

namespace clustercert {
namespace {

/// Adds each pair of `vertex` with one from `first` to before `last`. It draws the gaps between the
/// edges, so the time is linear in their number.
void add_random_pairs(Vertex vertex, std::int64_t first, std::int64_t last, double chance,
                      std::mt19937_64& random, std::vector<Pair>& pairs) {
  if (chance <= 0) return;
  for (auto other = static_cast<double>(first);; ++other) {
    const double uniform = static_cast<double>((random() >> 11) + 1) * 0x1p-53;
    if (chance < 1) other += std::floor(std::log(uniform) / std::log1p(-chance));
    if (other >= static_cast<double>(last)) return;
    pairs.push_back({vertex, static_cast<Vertex>(other), 1});
  }
}

}  // namespace

Generated planted_partition(std::int64_t vertices, std::int64_t cluster_size, double noise,
                            std::uint64_t seed) {
  if (cluster_size < 1 || noise < 0 || noise > 1)
    throw InputError("a planted partition needs a size of 1 or more, and noise from 0 to 1");
  cluster_size = std::min(cluster_size, std::max<std::int64_t>(vertices, 1));
  const auto count = static_cast<double>(vertices);
  const auto size = static_cast<double>(cluster_size);
  require_room(count, count * size / 2);
  const std::int64_t rest = vertices % cluster_size;
  const std::int64_t inside = ((vertices - rest) * (cluster_size - 1) + rest * (rest - 1)) / 2;
  const double stray = noise * static_cast<double>(inside) /
                       std::max(1.0, count * (count - 1) / 2 - static_cast<double>(inside));

  std::mt19937_64 random(seed);
  std::vector<Pair> pairs;
  Clustering planted;
  std::int64_t kept = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    planted.push_back(static_cast<Vertex>(v / cluster_size));
    const std::int64_t end = std::min(vertices, (planted[v] + 1) * cluster_size);
    const std::size_t before = pairs.size();
    add_random_pairs(v, v + 1, end, 1 - noise, random, pairs);
    kept += static_cast<std::int64_t>(pairs.size() - before);
    add_random_pairs(v, end, vertices, stray, random, pairs);
  }
  const std::int64_t cost = inside - kept + (static_cast<std::int64_t>(pairs.size()) - kept);
  const auto total = static_cast<Vertex>(vertices);
  return {{Instance(total, std::move(pairs)), Labels(total)},
          {{"planted_cost", cost, "the cost of the planted clustering"}},
          {},
          std::move(planted)};
}

Generated power_law(std::int64_t vertices, std::int64_t links, double closure, std::uint64_t seed) {
  if (links < 1 || closure < 0 || closure > 1)
    throw InputError("a power-law graph needs 1 link or more, and a closure from 0 to 1");
  links = std::min(links, vertices);
  require_room(static_cast<double>(vertices),
               static_cast<double>(vertices) * static_cast<double>(links));
  std::mt19937_64 random(seed);
  std::vector<Pair> pairs;
  std::vector<VertexSet> rows(vertices);
  for (Vertex v = 1; v < vertices; ++v) {
    const std::size_t older = pairs.size();
    Vertex anchor = 0;
    for (std::int64_t link = 0; link < links; ++link) {
      const bool closes = link > 0 && static_cast<double>(random() >> 11) * 0x1p-53 < closure;
      if (!closes && older > 0) {
        const Pair& pair = pairs[random() % older];
        anchor = random() % 2 == 0 ? pair.first : pair.second;
      }
      const Vertex other = closes ? rows[anchor][random() % rows[anchor].size()] : anchor;
      if (other == v || std::ranges::count(rows[v], other) > 0) continue;
      pairs.push_back({other, v, 1});
      rows[v].push_back(other);
      rows[other].push_back(v);
    }
  }
  const auto total = static_cast<Vertex>(vertices);
  return {{Instance(total, std::move(pairs)), Labels(total)}};
}

Generated erdos_renyi(std::int64_t vertices, double density, std::uint64_t seed) {
  if (density < 0 || density > 1) throw InputError("the density must be from 0 to 1");
  const auto count = static_cast<double>(vertices);
  require_room(count, density * count * count / 2);
  std::mt19937_64 random(seed);
  std::vector<Pair> pairs;
  for (Vertex v = 0; v < vertices; ++v)
    add_random_pairs(v, v + 1, vertices, density, random, pairs);
  const auto total = static_cast<Vertex>(vertices);
  return {{Instance(total, std::move(pairs)), Labels(total)}};
}

}  // namespace clustercert
