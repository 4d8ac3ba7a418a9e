#include "core/formats/weights.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/formats/heavy_pairs.hpp"
#include "core/formats/weight_grid.hpp"
#include "core/formats/weight_rule.hpp"
#include "core/io/large_vector.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

void remark_on_meaning(ListedGraph& graph, const ReadOptions& options, bool lists_all) {
  const auto any = [&](auto test) { return std::ranges::any_of(graph.weights, test); };
  const bool is_signed = any([](const mpq_class& weight) { return weight < 0; });
  if (is_signed && !lists_all && options.missing.empty())
    graph.notes.add("gave unlisted pairs the weight -1 (" + mention("missing", "neutral") +
                    " gives them 0)");
  if (!is_signed && options.threshold.empty() && graph.implied_missing.empty() &&
      any([](const mpq_class& weight) { return weight.get_den() > 1; }) &&
      !any([](const mpq_class& weight) { return weight > 1; }))
    graph.notes.add("took every score as attraction (" + mention("threshold", "T") +
                    " makes those below T repel)");
}

/// A weight such as 1e9999 is short in the file, but long in every sum and in the digest.
void require_short_weights(const ListedGraph& graph, const std::string& file) {
  // This leaves room for every double.
  constexpr std::size_t kMostLimbs = 40;
  for (const mpq_class& weight : graph.weights) {
    if (mpz_size(weight.get_num_mpz_t()) > kMostLimbs && abs(weight) > 1)
      throw InputError(file +
                       ": a weight has hundreds of digits; give a pair that must be together the "
                       "weight inf, and one that must be apart -inf");
  }
}

/// A huge unlisted weight takes the digits that the listed ones need.
void require_digits_left(const WeightGrid& grid, const ListedGraph& graph,
                         const WeightCensus& census, const std::string& file) {
  constexpr int kLeastWeightPerError = 100;
  mpq_class kept;
  for (std::size_t i = 0; i < graph.weights.size(); ++i)
    kept += census.uses[i] * abs(mpq_class(grid.multiples[i]));
  if (kLeastWeightPerError * grid.rounding_error <= kept * grid.unit) return;
  throw InputError(file + ": the listed weights vanish beside that of " + mention("missing") +
                   "; bring it nearer to them");
}

/// For weights that do not fit as they are. It takes the heavy pairs out of the census.
WeightGrid fitted_grid(const ListedGraph& graph, const HeavyPairs& heavy, WeightCensus census,
                       const std::string& file, const ReadOptions& options) {
  for (std::size_t i = 0; i < census.uses.size(); ++i) {
    if (heavy.is_heavy[i]) census.uses[i] = 0;
  }
  const mpq_class unlisted = unlisted_weight(options);
  const bool is_usual = sgn(unlisted) == 0 || unlisted == -1;
  census.heavy = heavy.count;
  census.joined_unlisted = heavy.joined_unlisted;
  std::optional<WeightGrid> grid = heavy.count > 0 ? exact_grid(census) : std::nullopt;
  if (!grid) grid = rounded_grid(census);
  // Rounding to tens or more would leave little of the light weights but the contradiction.
  if (heavy.contradicted && (!grid || grid->places < 0)) {
    throw InputError(file + ": the pair " + excerpt(graph.labels[heavy.contradicted->first]) + " " +
                     excerpt(graph.labels[heavy.contradicted->second]) +
                     " has a huge negative weight, but huge positive ones tie it together; drop "
                     "one of these pairs, or give them smaller weights" +
                     (is_usual ? "" : ", or bring " + mention("missing") + " nearer to them"));
  }
  if (!grid) {
    throw InputError(
        file + ": the weights sum to more than 2^60 times the " + unlisted.get_str() +
        " of an unlisted pair; scale them down" +
        (options.missing != "negative" ? ", or pass " + mention("missing", "neutral") : ""));
  }
  if (!is_usual) require_digits_left(*grid, graph, census, file);
  return std::move(*grid);
}

/// Gives the heavy pairs their cap, keeps the true weights, and says what has changed.
void record_changes(ListedGraph& graph, const HeavyPairs& heavy, const WeightGrid& grid,
                    const mpq_class& scale, IntegerWeights& result) {
  TrueWeights truth{std::move(graph.weights), {}};
  truth.index_of_pair.reserve(graph.entries.size());
  for (std::size_t i = 0; i < graph.entries.size(); ++i) {
    const std::int32_t index = truth.index_of_pair.emplace_back(graph.entries[i].weight);
    if (!heavy.is_heavy[index]) continue;
    const mpq_class& weight = truth.values[index];
    result.pairs[i].weight = sgn(weight) * grid.cap;
    result.capped.push_back({result.pairs[i], abs(weight) / grid.unit - grid.cap});
    // Every lower bound rests on this. The cap is a few times the light weights' sum at most.
    if (result.capped.back().excess < 0) throw std::logic_error("a cap is above its weight");
  }
  if (scale != 1) {
    for (mpq_class& value : truth.values) value *= scale;
  }
  result.true_weights = std::make_shared<const TrueWeights>(std::move(truth));
  result.rounding_error = grid.rounding_error * scale;
  if (heavy.count > 0) {
    graph.notes.add("took " + counted(heavy.count, "heavy pair", "heavy pairs") +
                    " as must-link or cannot-link");
  }
  if (grid.rounding_error == 0) return;
  graph.notes.add("rounded the weights to " +
                  (grid.places < 0 ? "multiples of 1e" + std::to_string(-grid.places)
                                   : counted(grid.places, "place", "places")) +
                  (scale == 1 ? "" : " in units of " + scale.get_str()) + " to fit 64-bit sums");
}

IntegerWeights weights_on(const WeightGrid& grid, const std::vector<Entry>& entries) {
  IntegerWeights result{{}, grid.missing, grid.unit};
  reserve_large(result.pairs, entries.size());
  for (const Entry& entry : entries)
    result.pairs.push_back({entry.first, entry.second, grid.multiples[entry.weight]});
  return result;
}

/// Lists each of the pairs with the weight 0.
void list_as_free(ListedGraph& graph, const std::vector<Pair>& pairs) {
  if (pairs.empty()) return;
  const auto zero = static_cast<std::int32_t>(graph.weights.size());
  graph.weights.emplace_back(0);
  std::vector<Entry> free;
  free.reserve(pairs.size());
  for (const Pair& pair : pairs) free.push_back({pair.first, pair.second, zero, 0});
  std::vector<Entry> all;
  reserve_large(all, graph.entries.size() + free.size());
  // Of a pair in both lists, the union has the entry of the first.
  std::ranges::set_union(free, graph.entries, std::back_inserter(all), {}, kEndsOf, kEndsOf);
  graph.entries = std::move(all);
}

}  // namespace

mpq_class unlisted_weight(const ReadOptions& options) {
  if (options.missing.empty() || options.missing == "negative") return -1;
  if (options.missing == "neutral") return 0;
  const std::optional<mpq_class> weight = parse_number(options.missing);
  if (weight && *weight <= 0) return *weight;
  throw InputError(mention("missing") + " takes negative, neutral or a weight of at most 0, not " +
                   excerpt(options.missing));
}

void apply_weight_rule(ListedGraph& graph, const ReadOptions& options, const std::string& file) {
  const WeightRule rule(options);
  if (!options.threshold.empty() && graph.weights.empty() && !graph.entries.empty())
    throw InputError(file + ": " + mention("threshold") + " needs scores, and the graph has none");
  for (mpq_class& weight : graph.weights) rule.apply(weight);
  rule.describe(graph.notes);
  if (graph.weights.empty()) graph.weights.emplace_back(1);
}

IntegerWeights integer_weights(ListedGraph& graph, const ReadOptions& options,
                               const std::string& file, const std::vector<Pair>& constraints) {
  apply_weight_rule(graph, options, file);
  list_as_free(graph, constraints);
  const std::int64_t count = graph.labels.size();
  const auto unlisted = count * (count - 1) / 2 - static_cast<std::int64_t>(graph.entries.size());
  const bool lists_all = count > 1 && unlisted == 0;

  // The weights of loops must not make the unit finer, and nor must that of unlisted pairs if there
  // are none.
  WeightCensus census{graph.weights, std::vector<std::int64_t>(graph.weights.size())};
  for (const Entry& entry : graph.entries) ++census.uses[entry.weight];
  for (std::size_t i = 0; i < census.uses.size(); ++i) {
    if (census.uses[i] == 0) graph.weights[i] = 0;
  }
  census.has_repulsion = !lists_all && unlisted_weight(options) < 0;
  census.unlisted = census.has_repulsion ? unlisted : 0;
  remark_on_meaning(graph, options, lists_all);

  // The steps below count in a scale in which an unlisted pair weighs −1 or 0.
  const mpq_class scale = census.has_repulsion ? mpq_class(-unlisted_weight(options)) : 1;
  if (scale != 1) {
    for (mpq_class& weight : graph.weights) weight /= scale;
  }
  IntegerWeights result;
  if (const std::optional<WeightGrid> exact = exact_grid(census)) {
    result = weights_on(*exact, graph.entries);
  } else {
    require_short_weights(graph, file);
    const HeavyPairs heavy = find_heavy_pairs(graph, census.uses, census.unlisted);
    const WeightGrid grid = fitted_grid(graph, heavy, std::move(census), file, options);
    result = weights_on(grid, graph.entries);
    record_changes(graph, heavy, grid, scale, result);
  }
  result.unit *= scale;
  if (lists_all) result.missing = -1;
  graph.entries = std::vector<Entry>();
  return result;
}

}  // namespace clustercert
