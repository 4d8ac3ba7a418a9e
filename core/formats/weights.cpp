#include "core/formats/weights.hpp"

#include <algorithm>
#include <utility>

#include "clustercert/errors.hpp"
#include "core/large_vector.hpp"
#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

void subtract_threshold(ListedGraph& graph, const std::string& text, const std::string& file) {
  const std::optional<mpq_class> threshold = parse_number(text);
  if (!threshold) throw InputError("--threshold takes a number, not " + excerpt(text));
  if (graph.weights.empty() && !graph.entries.empty())
    throw InputError(file + ": --threshold needs scores, and the graph has none");
  for (mpq_class& weight : graph.weights) weight -= *threshold;
  graph.remarks.push_back("subtracted the threshold " + text);
}

/// Halves go away from 0.
void round_weights(ListedGraph& graph, const std::string& how) {
  const std::int64_t places = how == "sign" ? 0 : parse_int64(how).value_or(-1);
  if (places < 0 || places > 18)
    throw InputError("--round-weights takes sign, or 0 to 18 decimal places, not " + excerpt(how));
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, places);
  for (mpq_class& weight : graph.weights) {
    if (how == "sign") {
      weight = sgn(weight);
    } else {
      weight = mpq_class(mpz_class(weight * scale + mpq_class(sgn(weight)) / 2)) / scale;
    }
  }
  graph.remarks.push_back(how == "sign"
                              ? "kept only the weights' signs"
                              : "rounded the weights to " + counted(places, "place", "places"));
}

void remark_on_meaning(ListedGraph& graph, const ReadOptions& options, bool lists_all) {
  const auto any = [&](auto test) { return std::ranges::any_of(graph.weights, test); };
  const bool is_signed = any([](const mpq_class& weight) { return weight < 0; });
  if (is_signed && !lists_all && options.missing.empty())
    graph.remarks.emplace_back(
        "gave unlisted pairs the weight -1 (--missing neutral gives them 0)");
  if (!is_signed && options.threshold.empty() &&
      any([](const mpq_class& weight) { return weight.get_den() > 1; }) &&
      !any([](const mpq_class& weight) { return weight > 1; }))
    graph.remarks.emplace_back(
        "took every score as attraction (--threshold T makes those below T repel)");
}

}  // namespace

IntegerWeights integer_weights(ListedGraph& graph, const ReadOptions& options,
                               const std::string& file) {
  const std::int64_t count = graph.labels.size();
  const bool lists_all = count > 1 && graph.entries.size() == count * (count - 1) / 2;
  if (!options.threshold.empty()) subtract_threshold(graph, options.threshold, file);
  if (!options.round_weights.empty()) round_weights(graph, options.round_weights);
  if (graph.weights.empty()) graph.weights.emplace_back(1);
  // The weights of loops must not make the unit finer, and nor must that of unlisted pairs if there
  // are none.
  std::vector<bool> is_used(graph.weights.size());
  for (const Entry& entry : graph.entries) is_used[entry.weight] = true;
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    if (!is_used[i]) graph.weights[i] = 0;
  }
  remark_on_meaning(graph, options, lists_all);
  const Weight missing = lists_all || options.missing == "neutral" ? 0 : -1;

  mpq_class unit = -missing;
  const auto require_fit = [&](const mpq_class& multiple) {
    if (abs(multiple) <= Instance::kMaxTotalWeight) return multiple.get_num().get_si();
    throw InputError(file +
                     ": the weights are too fine or too far apart for the limit of 2^60 units in "
                     "all; pass --round-weights 6, or fewer places");
  };
  for (const mpq_class& weight : graph.weights) {
    unit = mpq_class(gcd(unit.get_num(), weight.get_num()), lcm(unit.get_den(), weight.get_den()));
    if (unit != 0) require_fit(weight / unit);
  }
  if (unit == 0) unit = 1;
  std::vector<Weight> multiples;
  multiples.reserve(graph.weights.size());
  for (const mpq_class& weight : graph.weights) multiples.push_back(require_fit(weight / unit));

  IntegerWeights result{{}, lists_all ? -1 : require_fit(missing / unit), unit};
  reserve_large(result.pairs, graph.entries.size());
  mpz_class total =
      mpz_class(count * (count - 1) / 2 - static_cast<std::int64_t>(graph.entries.size())) *
      -result.missing;
  for (const Entry& entry : std::exchange(graph.entries, {})) {
    result.pairs.push_back({entry.first, entry.second, multiples[entry.weight]});
    total += std::abs(multiples[entry.weight]);
  }
  require_fit(total);
  return result;
}

}  // namespace clustercert
