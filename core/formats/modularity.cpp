#include "core/formats/modularity.hpp"

#include <algorithm>
#include <memory>

#include "clustercert/errors.hpp"
#include "core/formats/unlisted_weight.hpp"
#include "core/io/large_vector.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// No clustering needs more: at this, every vertex of an ordinary graph is alone.
constexpr int kMostResolution = 1'000'000;

void require_modularity(const Network& network, const Labels& labels, const std::string& file) {
  // Unlike denominators multiply. This leaves room for every double.
  constexpr std::size_t kMostLimbs = 60;
  mpz_class denominator = 1;
  bool has_positive_weight = false;
  std::vector<bool> is_seen(network.weights.size());
  for (const auto [first, second, index] : network.arcs) {
    if (is_seen[index]) continue;
    is_seen[index] = true;
    const mpq_class& weight = network.weights[index];
    if (weight < 0) {
      throw InputError(file + ": the pair " + excerpt(labels[first]) + " " +
                       excerpt(labels[second]) +
                       " has a negative weight, for which modularity is not defined; without " +
                       mention("modularity") + ", such a pair repels");
    }
    has_positive_weight = has_positive_weight || weight > 0;
    denominator = lcm(denominator, weight.get_den());
    if (std::max(mpz_size(denominator.get_mpz_t()), mpz_size(weight.get_num_mpz_t())) > kMostLimbs)
      throw InputError(file + ": the weights have hundreds of digits; round them first");
  }
  if (!has_positive_weight)
    throw InputError(file + ": a graph needs an edge of positive weight to have a modularity");
}

}  // namespace

mpq_class resolution_of(const ReadOptions& options) {
  if (options.directed && options.undirected)
    throw InputError(mention("directed") + " and " + mention("undirected") + " exclude each other");
  if (!options.modularity && (options.directed || options.undirected))
    throw InputError(mention(options.directed ? "directed" : "undirected") + " needs " +
                     mention("modularity") + "; without that, a pair has no direction");
  if (!options.modularity && !options.resolution.empty())
    throw InputError(mention("resolution") + " needs " + mention("modularity") +
                     "; without that, " + mention("missing", "W") +
                     " sets how much unlisted pairs repel");
  if (options.modularity && !options.missing.empty() && given_unlisted_weight(options.missing) != 0)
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

Network take_network(ListedGraph& graph, const ReadOptions& options, bool is_directed) {
  Network network{{}, std::move(graph.weights), resolution_of(options), is_directed};
  reserve_large(network.arcs, graph.entries.size());
  std::size_t loops = 0;
  for (const Entry& entry : std::exchange(graph.entries, {})) {
    network.arcs.push_back({entry.first, entry.second, entry.weight});
    loops += entry.first == entry.second && network.weights[entry.weight] != 0 ? 1 : 0;
  }
  if (loops > 0)
    graph.notes.add("counted " + counted(loops, "loop", "loops") +
                    (is_directed ? "" : ", twice in a degree"));
  return network;
}

void adopt_network(LabelledInstance& graph, Network network, const std::string& file) {
  require_modularity(network, graph.labels, file);
  graph.network = std::make_shared<const Network>(std::move(network));
  graph.instance = ExactInstance::without_weights(graph.labels.size());
}

}  // namespace clustercert
