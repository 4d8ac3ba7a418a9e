#include "core/instance_file.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/errors.hpp"
#include "core/graph_formats.hpp"
#include "core/table_reader.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

bool has_extension(std::string_view name, std::string_view extension) {
  if (name.ends_with(".gz")) name.remove_suffix(3);
  if (name.ends_with(".zst")) name.remove_suffix(4);
  return name.ends_with(extension);
}

ListedGraph read_listed(LineReader& lines, const std::string& format) {
  if (lines.preview().starts_with("clustercert-certificate "))
    lines.fail("this is a certificate; the graph comes first");
  if (format == "pace") return read_pace(lines);
  if (format == "cplib") return read_cplib(lines);
  if (format == "edges") return read_edge_list(lines, true);
  if (!format.empty()) {
    throw InputError("unknown format " + excerpt(format) + "; choose pace, edges or cplib");
  }
  if (starts_like_pace(lines.preview()) || has_extension(lines.name(), ".gr")) {
    return read_pace(lines);
  }
  if (starts_like_cplib(lines.preview())) return read_cplib(lines);
  // These can pass for an edge list, and would then mean another graph.
  if (has_extension(lines.name(), ".graph") || has_extension(lines.name(), ".mtx")) {
    lines.fail("METIS and Matrix Market are not supported; for an edge list, pass --format edges");
  }
  return read_edge_list(lines, false);
}

/// Leaves each pair once, and returns how many repeats there were.
std::size_t merge_repeats(ListedGraph& graph, const std::string& file) {
  auto& pairs = graph.pairs;
  for (Pair& pair : pairs) {
    if (pair.first > pair.second) std::swap(pair.first, pair.second);
  }
  const auto ends = [](const Pair& pair) { return std::int64_t{pair.first} << 32 | pair.second; };
  if (!std::ranges::is_sorted(pairs, {}, ends)) std::ranges::sort(pairs, {}, ends);
  const auto is_repeat = [&](const Pair& a, const Pair& b) {
    if (ends(a) != ends(b) || graph.weights.empty()) return ends(a) == ends(b);
    const ListedWeight& early = graph.weights[std::min(a.weight, b.weight)];
    const ListedWeight& late = graph.weights[std::max(a.weight, b.weight)];
    if (early.value == late.value) return true;
    throw InputError(file + ":" + std::to_string(late.line) + ": the pair " +
                     excerpt(graph.labels[a.first]) + " " + excerpt(graph.labels[a.second]) +
                     " has another weight on line " + std::to_string(early.line));
  };
  const std::size_t listed = pairs.size();
  pairs.erase(std::unique(pairs.begin(), pairs.end(), is_repeat), pairs.end());
  return listed - pairs.size();
}

/// Turns the pairs' weights, and `missing`, into multiples of the greatest unit that divides them.
mpq_class scale_to_integers(ListedGraph& graph, Weight& missing, const std::string& file) {
  if (graph.weights.empty()) return 1;
  mpq_class unit = -missing;
  const auto require_fit = [&](const mpq_class& multiple) {
    if (abs(multiple) <= Instance::kMaxTotalWeight) return multiple.get_num().get_si();
    throw InputError(
        file +
        ": the weights are too fine or too far apart for the limit of 2^60 units; round them");
  };
  for (const Pair& pair : graph.pairs) {
    const mpq_class& value = graph.weights[pair.weight].value;
    unit = mpq_class(gcd(unit.get_num(), value.get_num()), lcm(unit.get_den(), value.get_den()));
    if (unit != 0) require_fit(value / unit);
  }
  if (unit == 0) unit = 1;
  for (Pair& pair : graph.pairs) pair.weight = require_fit(graph.weights[pair.weight].value / unit);
  missing = require_fit(missing / unit);
  return unit;
}

VertexSet read_seeds(const std::string& path, const Labels& labels) {
  VertexSet seeds;
  if (path.empty()) return seeds;
  LineReader lines(path);
  TableReader table(lines);
  while (table.next()) {
    if (table.fields().size() != 1)
      table.fail("expected one label; put a label with blanks or commas in quotes");
    seeds.push_back(table.vertex(0, labels));
  }
  table.require_no_commented(labels);
  return seeds;
}

}  // namespace

InstanceFile read_instance(LineReader& lines, const ReadOptions& options) {
  if (!options.missing.empty() && options.missing != "negative" && options.missing != "neutral") {
    throw InputError("--missing takes negative or neutral, not " + excerpt(options.missing));
  }
  ListedGraph graph = read_listed(lines, options.format);
  const std::size_t loops = std::erase_if(graph.pairs, [](Pair p) { return p.first == p.second; });
  const std::size_t repeats = merge_repeats(graph, lines.name());
  Weight missing = options.missing == "neutral" ? 0 : -1;
  const std::size_t count = graph.labels.size();
  // Where no pair is unlisted, that weight must not make the unit finer.
  const bool lists_all =
      count > 1 && !graph.weights.empty() && graph.pairs.size() == count * (count - 1) / 2;
  if (lists_all) missing = 0;
  const mpq_class unit = scale_to_integers(graph, missing, lines.name());
  if (lists_all) missing = -1;
  std::optional<Weight> positive_total;
  if (graph.is_cplib) {
    const auto add = [](Weight sum, const Pair& pair) {
      return std::min(sum + std::max<Weight>(pair.weight, 0), Instance::kMaxTotalWeight);
    };
    positive_total = std::accumulate(graph.pairs.begin(), graph.pairs.end(), Weight{0}, add);
  }
  VertexSet seeds = read_seeds(options.seeds, graph.labels);

  std::string notice;
  const auto mention = [&](bool applies, const std::string& change) {
    if (applies) notice += (notice.empty() ? lines.name() + ": " : ", ") + change;
  };
  const bool is_partly_signed =
      !lists_all && std::ranges::any_of(graph.pairs, [](const Pair& p) { return p.weight < 0; });
  mention(count == 0, "found no vertices");
  mention(graph.is_cplib && options.format.empty(), "read as a CP-Lib matrix of weights");
  mention(graph.skipped_header, "skipped a header row");
  mention(!graph.weights.empty() && !graph.is_cplib, "read the third column as weights");
  mention(graph.skipped_timestamps, "skipped the fourth column");
  mention(loops > 0, "dropped " + counted(loops, "loop", "loops"));
  mention(repeats > 0, "merged " + counted(repeats, "repeated pair", "repeated pairs"));
  mention(is_partly_signed && options.missing.empty(),
          "gave unlisted pairs the weight -1 (--missing neutral gives them 0)");
  mention(!options.seeds.empty() && seeds.empty(),
          "found no seeds in " + input_name(options.seeds));
  Instance instance(graph.labels.size(), std::move(graph.pairs), missing, std::move(seeds));
  return {{std::move(instance), std::move(graph.labels), unit}, notice, positive_total};
}

InstanceFile read_instance(const std::string& path, const ReadOptions& options) {
  LineReader lines(path);
  return read_instance(lines, options);
}

}  // namespace clustercert
