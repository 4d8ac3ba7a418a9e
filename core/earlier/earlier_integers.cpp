#include "core/earlier/earlier_integers.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/earlier/heavy_pairs.hpp"
#include "core/earlier/penalties.hpp"
#include "core/formats/instance_text.hpp"
#include "core/formats/modularity.hpp"

namespace clustercert::earlier {
namespace {

/// All but the penalties.
struct Integers {
  std::vector<Pair> pairs;
  Weight missing = -1;
  mpq_class unit;
  std::vector<CappedPair> capped = {};
  mpq_class rounding_error = 0;
};

/// Replaces each pair's code by an index into the census. A constraint's own weight was dropped.
WeightCensus census_of(const ExactInstance& instance, std::vector<Pair>& pairs,
                       const mpq_class& factor) {
  WeightCensus census;
  std::unordered_map<Weight, Weight> index_of;
  for (Pair& pair : pairs) {
    const Weight code = instance.constraint_on(pair.first, pair.second) != 0 ? 0 : pair.weight;
    const auto [known, is_new] = index_of.try_emplace(code, census.values.size());
    if (is_new) {
      census.values.emplace_back(instance.value(code) * factor);
      census.uses.push_back(0);
    }
    ++census.uses[pair.weight = known->second];
  }
  return census;
}

std::optional<Integers> integers_of_file(const InstanceFile& graph) {
  const ExactInstance& instance = graph.instance;
  const bool lists_all = instance.vertex_count() > 1 && instance.unlisted_pair_count() == 0;
  const bool has_repulsion = !lists_all && instance.missing_weight() < 0;
  const mpq_class scale = has_repulsion ? mpq_class(-instance.missing_weight() * graph.unit) : 1;
  std::vector<Pair> pairs = instance.coded().pairs();
  WeightCensus census = census_of(instance, pairs, graph.unit / scale);
  census.has_repulsion = has_repulsion;
  census.unlisted = has_repulsion ? instance.unlisted_pair_count() : 0;

  std::optional<WeightGrid> grid = exact_grid(census);
  HeavyPairs heavy{std::vector<bool>(census.uses.size())};
  if (!grid) {
    heavy = find_heavy_pairs(instance.vertex_count(), pairs, census);
    for (std::size_t i = 0; i < census.uses.size(); ++i) {
      if (heavy.is_heavy[i]) census.uses[i] = 0;
    }
    census.heavy = heavy.count;
    census.joined_unlisted = heavy.joined_unlisted;
    if (heavy.count > 0) grid = exact_grid(census);
    if (!grid) grid = rounded_grid(census);
    if (!grid) return std::nullopt;
  }
  Integers result{std::move(pairs), lists_all ? -1 : grid->missing, grid->unit * scale};
  result.rounding_error = grid->rounding_error * scale;
  for (Pair& pair : result.pairs) {
    const Weight index = pair.weight;
    const mpq_class& value = census.values[index];
    pair.weight = heavy.is_heavy[index] ? sgn(value) * grid->cap : grid->multiples[index];
    if (heavy.is_heavy[index]) result.capped.push_back({pair, abs(value) / grid->unit - grid->cap});
  }
  return result;
}

/// Rounds each pair's share of the modularity to a multiple of 1/S, for a power of ten S, in fixed
/// point.
Integers rounded_modularity(const Network& network, const Degrees& degrees) {
  constexpr Weight kMostTotal = 10'000'000'000'000;
  // Both terms of w·S are at most 2·10^13 < 2^45, so they fit with this many bits after the point.
  constexpr int kFractionBits = 18;
  constexpr int kShareBits = 62;
  const auto whole = [](const mpq_class& value) -> Weight { return mpz_class(value).get_si(); };
  Weight scale = 1;
  while (10 * scale * (1 + network.resolution) <= kMostTotal) scale *= 10;
  const mpq_class edge_factor = (mpq_class(2 * scale) << kFractionBits) / degrees.total;
  std::vector<Weight> shares;
  std::vector<Weight> pulls;
  for (const mpq_class& degree : degrees.at) {
    shares.push_back(whole((degree << kShareBits) / degrees.total));
    pulls.push_back(whole(degree * network.resolution * edge_factor));
  }
  Integers result{
      all_pairs(
          network, static_cast<Vertex>(shares.size()),
          [&](const Network::Edge& edge) {
            return whole(network.weights[edge.weight] * edge_factor);
          },
          [&](Vertex u, Vertex v, Weight edge) {
            const auto expected = static_cast<Weight>(Wide{shares[u]} * pulls[v] >> kShareBits);
            return (edge - expected + (Weight{1} << (kFractionBits - 1))) >> kFractionBits;
          }),
      -1, mpq_class(1) / scale};
  // The last step errs by half a place, and the floors before it by less than 2^-15 of one.
  result.rounding_error = mpq_class(51, 100) * result.unit * result.pairs.size();
  return result;
}

/// Also sets the ceiling, which had the weights of the pairs that must be together.
Integers integers_of_network(InstanceFile& graph) {
  const Degrees degrees = degrees_of(*graph.network, graph.labels, "");
  Integers result = graph.instance.is_integral()
                        ? Integers{graph.instance.integers().pairs(), -1, graph.unit}
                        : rounded_modularity(*graph.network, degrees);
  Weight most_within = 0;
  for (Pair& pair : result.pairs) {
    const Weight constraint = graph.instance.constraint_on(pair.first, pair.second);
    if (constraint > 0 || (constraint == 0 && pair.weight > 0)) most_within += pair.weight;
    if (constraint != 0) pair.weight = 0;
  }
  graph.modularity_ceiling =
      modularity_of_singletons(*graph.network, degrees) + most_within * result.unit;
  // Weights that were all 0 kept the unit of the formula.
  if (graph.instance.is_integral() &&
      std::ranges::count(result.pairs, 0, &Pair::weight) == std::ssize(result.pairs)) {
    const mpq_class total = degrees.total / degrees.unit;
    result.unit = 2 / (graph.network->resolution.get_den() * total * total);
  }
  result.unit *= divide_by_common_factor(result.pairs);
  return result;
}

}  // namespace

std::optional<InstanceFile> reading_of(const InstanceFile& graph) {
  if (graph.earlier) return graph;
  if (graph.instance.is_plain()) return std::nullopt;
  InstanceFile reading = graph;
  std::optional<Integers> found =
      graph.network ? integers_of_network(reading) : integers_of_file(graph);
  if (!found) return std::nullopt;
  const Vertex count = graph.instance.vertex_count();
  std::vector<Pair> penalties =
      impose_penalties(count, found->pairs, found->missing, graph.instance.constraints());
  if (std::ranges::count(penalties, 0, &Pair::weight) > 0) return std::nullopt;
  adopt_earlier_instance(
      reading,
      {Instance(count, std::move(found->pairs), found->missing, graph.instance.seeds()),
       found->unit, std::move(found->capped), std::move(penalties), found->rounding_error});
  return reading;
}

bool differs(const InstanceFile& reading, const InstanceFile& graph) {
  if (reading.rounding_error() > graph.rounding_error()) return true;
  return std::ranges::any_of(graph.instance.constraints(), [&](const Pair& pair) {
    return pair.weight * sgn(graph.instance.weight(pair.first, pair.second)) < 0;
  });
}

mpq_class multiplier_of(const EarlierInstance& earlier, const InstanceFile& graph,
                        bool is_covering) {
  mpq_class multiplier = earlier.unit / graph.unit;
  if (!is_covering) return multiplier;
  earlier.integers.for_each_pair([&](const Pair& pair) {
    if (pair.weight == 0 || graph.instance.constraint_on(pair.first, pair.second) != 0) return;
    const mpq_class most = graph.instance.weight(pair.first, pair.second) / pair.weight;
    if (most > 0 && most < multiplier) multiplier = most;
  });
  return multiplier;
}

}  // namespace clustercert::earlier
