#include "core/formats/modularity.hpp"

#include <algorithm>
#include <numeric>

#include "clustercert/errors.hpp"
#include "core/io/large_vector.hpp"
#include "core/io/limits.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/model/checked_sums.hpp"

namespace clustercert {
namespace {

/// Exact weights may sum to this, which leaves most of an instance's limit to penalties.
constexpr Weight kMostExactTotal = Instance::kMaxTotalWeight / 16;
/// Rounded weights sum to about this at most, like those of a file (weight_grid.cpp).
constexpr Weight kRoundedModularityTotal = 10'000'000'000'000;
/// At a higher resolution, rounding could leave the edges too few digits.
constexpr int kMostResolution = 1'000'000;

struct Degrees {
  std::vector<mpq_class> at;
  mpq_class total;
  /// The greatest number that divides the weight of every edge.
  mpq_class unit;
};

Degrees degrees_of(const Network& network, const Labels& labels, const std::string& file) {
  // Unlike denominators multiply. This leaves room for every double.
  constexpr std::size_t kMostLimbs = 60;
  Degrees degrees{std::vector<mpq_class>(labels.size()), 0, 0};
  mpq_class& unit = degrees.unit;
  std::vector<bool> is_seen(network.weights.size());
  for (const auto [first, second, index] : network.edges) {
    const mpq_class& weight = network.weights[index];
    if (weight < 0) {
      throw InputError(file + ": the pair " + excerpt(labels[first]) + " " +
                       excerpt(labels[second]) +
                       " has a negative weight, for which modularity is not defined; without " +
                       mention("modularity") + ", such a pair repels");
    }
    if (!is_seen[index]) {
      is_seen[index] = true;
      unit =
          mpq_class(gcd(unit.get_num(), weight.get_num()), lcm(unit.get_den(), weight.get_den()));
      if (std::max(mpz_size(unit.get_den_mpz_t()), mpz_size(weight.get_num_mpz_t())) > kMostLimbs)
        throw InputError(file + ": the weights have hundreds of digits; round them first");
    }
    degrees.at[first] += weight;
    degrees.at[second] += weight;
  }
  for (const mpq_class& degree : degrees.at) degrees.total += degree;
  if (degrees.total == 0)
    throw InputError(file + ": a graph needs an edge of positive weight to have a modularity");
  return degrees;
}

/// Of a number that is not negative, and fits.
Weight floor_of(const mpq_class& value) { return mpz_class(value).get_si(); }

/// All pairs in increasing order. `weight_of` gets the two ends, and the term of their edge or 0.
template <class WeightOf>
std::vector<Pair> all_pairs(const Network& network, Vertex count, const mpq_class& edge_factor,
                            const WeightOf& weight_of) {
  std::vector<Pair> pairs;
  reserve_large(pairs, std::size_t{1} * count * (count - 1) / 2);
  std::vector<Weight> terms(network.weights.size(), -1);
  std::vector<Weight> row(count);
  auto edge = network.edges.begin();
  for (Vertex u = 0; u < count; ++u) {
    for (; edge != network.edges.end() && edge->first == u; ++edge) {
      Weight& term = terms[edge->weight];
      if (term < 0) term = floor_of(network.weights[edge->weight] * edge_factor);
      row[edge->second] = term;
    }
    for (Vertex v = u + 1; v < count; ++v)
      pairs.push_back({u, v, weight_of(u, v, std::exchange(row[v], 0))});
  }
  return pairs;
}

std::vector<Weight> scaled_degrees(const Degrees& degrees, const mpq_class& factor) {
  std::vector<Weight> scaled;
  scaled.reserve(degrees.at.size());
  for (const mpq_class& degree : degrees.at) scaled.push_back(floor_of(degree * factor));
  return scaled;
}

/// With R = p/q and all in the edges' unit, w is a multiple of q·T·a(u,v) − p·k(u)·k(v). Over all
/// pairs, and also for any one loop, each of those two terms sums to less than (p + q)·T².
std::optional<IntegerWeights> exact_modularity(const Network& network, const Degrees& degrees) {
  const mpz_class& p = network.resolution.get_num();
  const mpz_class& q = network.resolution.get_den();
  const mpq_class total = degrees.total / degrees.unit;
  if ((p + q) * total * total > kMostExactTotal) return std::nullopt;
  const std::vector<Weight> k = scaled_degrees(degrees, 1 / degrees.unit);
  const Weight repulsion = p.get_si();
  return IntegerWeights{
      all_pairs(network, static_cast<Vertex>(k.size()), q * total / degrees.unit,
                [&](Vertex u, Vertex v, Weight edge) { return edge - repulsion * k[u] * k[v]; }),
      -1, 2 / (q * total * total)};
}

/// Rounds each w to a multiple of 1/S, for a power of ten S. Millions of pairs would take long in
/// fractions, so this is in fixed point, and with no floating point every machine finds the same.
IntegerWeights rounded_modularity(const Network& network, const Degrees& degrees, Notes& notes) {
  // Both terms of w·S are at most 2·10^13 < 2^45, so they fit with this many bits after the point.
  constexpr int kFractionBits = 18;
  constexpr int kShareBits = 62;
  int places = 0;
  Weight scale = 1;
  for (; 10 * scale * (1 + network.resolution) <= kRoundedModularityTotal; scale *= 10) ++places;
  const mpq_class edge_factor = (mpq_class(2 * scale) << kFractionBits) / degrees.total;
  const std::vector<Weight> shares =
      scaled_degrees(degrees, (mpq_class(1) << kShareBits) / degrees.total);
  const std::vector<Weight> pulls = scaled_degrees(degrees, network.resolution * edge_factor);
  const auto count = static_cast<Vertex>(shares.size());
  IntegerWeights weights{
      all_pairs(network, count, edge_factor,
                [&](Vertex u, Vertex v, Weight edge) {
                  const auto expected =
                      static_cast<Weight>(Wide{shares[u]} * pulls[v] >> kShareBits);
                  return (edge - expected + (Weight{1} << (kFractionBits - 1))) >> kFractionBits;
                }),
      -1, mpq_class(1) / scale};
  // The last step errs by half a place, and the floors before it by less than 2^-15 of one.
  weights.rounding_error = mpq_class(51, 100) * weights.unit * weights.pairs.size();
  notes.add("rounded the pairs' shares of the modularity to " + counted(places, "place", "places") +
            " to fit 64-bit sums");
  return weights;
}

void divide_by_common_factor(IntegerWeights& weights) {
  Weight divisor = 0;
  for (auto pair = weights.pairs.begin(); pair != weights.pairs.end() && divisor != 1; ++pair)
    divisor = std::gcd(divisor, pair->weight);
  if (divisor <= 1) return;
  for (Pair& pair : weights.pairs) pair.weight /= divisor;
  weights.unit *= divisor;
}

/// The first sum above, which is the modularity of the singletons.
mpq_class modularity_of_singletons(const Network& network, const Degrees& degrees) {
  mpq_class loops;
  for (const auto [first, second, index] : network.edges) {
    if (first == second) loops += network.weights[index];
  }
  mpq_class squares;
  for (const mpq_class& degree : degrees.at) squares += degree * degree;
  return (2 * loops - network.resolution * squares / degrees.total) / degrees.total;
}

Network take_network(ListedGraph& graph, const mpq_class& resolution) {
  Network network{{}, std::move(graph.weights), resolution};
  network.edges.reserve(graph.entries.size());
  std::size_t loops = 0;
  for (const Entry& entry : std::exchange(graph.entries, {})) {
    network.edges.push_back({entry.first, entry.second, entry.weight});
    loops += entry.first == entry.second && network.weights[entry.weight] != 0 ? 1 : 0;
  }
  if (loops > 0)
    graph.notes.add("counted " + counted(loops, "loop", "loops") + ", twice in a degree");
  return network;
}

}  // namespace

mpq_class resolution_of(const ReadOptions& options) {
  if (!options.modularity && !options.resolution.empty())
    throw InputError(mention("resolution") + " needs " + mention("modularity") +
                     "; without that, " + mention("missing", "W") +
                     " sets how much unlisted pairs repel");
  if (options.modularity && !options.missing.empty() && unlisted_weight(options) != 0)
    throw InputError("with " + mention("modularity") + ", the degrees and " +
                     mention("resolution") + " set how much unlisted pairs repel; leave out " +
                     mention("missing"));
  if (options.resolution.empty()) return 1;
  mpq_class resolution = parse_number(options.resolution).value_or(-1);
  if (resolution < 0 || resolution > kMostResolution)
    throw InputError(mention("resolution") + " takes a number from 0 to " +
                     std::to_string(kMostResolution) + ", not " + excerpt(options.resolution));
  return resolution;
}

ModularityWeights modularity_weights(ListedGraph& graph, const ReadOptions& options,
                                     const std::string& file,
                                     const std::vector<Pair>& constraints) {
  if (graph.labels.size() > limits::network.value)
    throw InputError(file + ": the graph has " +
                     counted(graph.labels.size(), "vertex", "vertices") + ", more than " +
                     limits::network.text());
  apply_weight_rule(graph, options, file);
  auto network = std::make_shared<const Network>(take_network(graph, resolution_of(options)));
  const Degrees degrees = degrees_of(*network, graph.labels, file);
  std::optional<IntegerWeights> exact = exact_modularity(*network, degrees);
  IntegerWeights weights =
      exact ? std::move(*exact) : rounded_modularity(*network, degrees, graph.notes);

  // A pair that must be together always adds its weight, and one that must be apart never does.
  Weight most_within = 0;
  for (const Pair& constraint : constraints) {
    Pair& pair = *std::ranges::lower_bound(weights.pairs, kEndsOf(constraint), {}, kEndsOf);
    if (constraint.weight > 0) most_within += pair.weight;
    pair.weight = 0;
  }
  for (const Pair& pair : weights.pairs) most_within += std::max<Weight>(pair.weight, 0);
  mpq_class ceiling = modularity_of_singletons(*network, degrees) + most_within * weights.unit;
  divide_by_common_factor(weights);
  return {std::move(weights), std::move(ceiling), std::move(network)};
}

}  // namespace clustercert
