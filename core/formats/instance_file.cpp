#include "core/formats/instance_file.hpp"

#include <algorithm>
#include <utility>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/formats/constraints.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/graph_formats.hpp"
#include "core/formats/instance_text.hpp"
#include "core/formats/modularity.hpp"
#include "core/formats/penalties.hpp"
#include "core/formats/repeats.hpp"
#include "core/formats/seed_file.hpp"
#include "core/formats/two_tables.hpp"
#include "core/formats/vertex_file.hpp"
#include "core/formats/weights.hpp"
#include "core/io/text.hpp"
#include "core/layout/format_names.hpp"
#include "core/layout/recognition.hpp"

namespace clustercert {
namespace {

void require_one_of(const std::string& option, const std::string& value,
                    std::initializer_list<std::string_view> choices) {
  if (value.empty() || std::ranges::count(choices, value) > 0) return;
  std::string listed;
  for (const std::string_view& choice : choices)
    listed.append(listed.empty()                 ? ""
                  : &choice + 1 == choices.end() ? " or "
                                                 : ", ")
        .append(choice);
  throw InputError(mention(option) + " takes " + listed + ", not " + excerpt(value));
}

void require_known_values(const ReadOptions& options) {
  unlisted_weight(options);
  resolution_of(options);
  require_one_of("decimal", options.text.decimal, {"point", "comma"});
  require_one_of("noise", options.text.noise, {"singletons", "cluster"});
  require_one_of("repeats", options.repeats, {"sum", "mean", "max", "min"});
  require_one_of("zeros", options.zeros, {"listed", "unlisted"});
}

/// An option that a format would ignore shows a misunderstanding.
void require_fitting_options(const std::string& format, const ReadOptions& options) {
  const auto require = [&](const char* option, bool is_given, bool fits) {
    if (is_given && !fits)
      throw InputError(mention(option) + " does not apply to the format " + format);
  };
  const bool has_edge_rows = format == "edges" || format == "multicut";
  require("columns", !options.columns.empty(), has_edge_rows);
  require("two-tables", options.two_tables, has_edge_rows);
  require("skip-rows", !options.skip_rows.empty(), has_edge_rows || format == "matrix");
  require("separator", !options.separator.empty(), has_edge_rows || format == "matrix");
  require("zeros", !options.zeros.empty(), format == "matrix" || format == "mtx");
}

ListedGraph read_format(LineReader& lines, const std::string& format, const ReadOptions& options) {
  if (format == "edges") return read_edge_list(lines, options);
  if (format == "multicut") return read_multicut(lines, options);
  if (format == "matrix") return read_square_matrix(lines, options);
  if (format == "mtx") return read_matrix_market(lines, options);
  if (format == "cplib") return read_cplib(lines, options);
  if (format == "pace") return read_pace(lines);
  if (format == "dimacs") return read_dimacs(lines);
  if (format == "metis") return read_metis(lines);
  return format == "pajek" ? read_pajek(lines, options.text) : read_gml(lines, options.text);
}

/// A fault in a file whose format was guessed may be a fault of the guess.
ListedGraph read_listed(LineReader& lines, const std::string& format, const ReadOptions& options) {
  require_fitting_options(format, options);
  try {
    return read_format(lines, format, options);
  } catch (const DamagedFile&) {
    throw;
  } catch (const InputError& error) {
    if (!options.format.empty()) throw;
    if (const std::string refusal = format == "edges" ? refusal_by_name(lines.name()) : "";
        !refusal.empty())
      throw InputError(error.marked() + "; going by its name, " + refusal);
    // Their messages do not name them, and an edge list can start as they do.
    if (format != "metis" && format != "matrix" && (format != "pace" || lines.line_number() > 1))
      throw;
    throw InputError(error.marked() + " (read as " + std::string(title_of_format(format)) +
                     "; for an edge list, pass " + mention("format", "edges") + ")");
  }
}

VertexSet seeds_of(ListedGraph& graph, const ReadOptions& options) {
  if (options.seeds.empty()) return {};
  LineReader lines(options.seeds);
  VertexSet seeds = read_seeds(lines, graph.labels, options.text);
  if (seeds.empty()) graph.notes.add("found no seeds in " + lines.name());
  return seeds;
}

}  // namespace

std::optional<mpq_class> InstanceFile::weight_of_unlisted() const {
  const std::int64_t count = instance.vertex_count();
  if (instance.listed_pair_count() == count * (count - 1) / 2) return std::nullopt;
  return mpq_class(instance.missing_weight() * unit);
}

mpq_class listed_total(const Instance& instance, int sign) {
  Weight twice_total = 0;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    for (const Neighbor& other : instance.neighbors(v))
      twice_total += std::max<Weight>(0, sign * other.weight);
  }
  mpq_class total = twice_total / 2;
  for (const auto& [pair, excess] : instance.capped_pairs()) {
    if (sign * pair.weight > 0) total += excess;
  }
  return total;
}

void require_true_weights(const InstanceFile& graph) {
  if (!graph.instance.constraints().empty())
    throw InputError(
        "separate, min-ratio and insert take no pairs that must be together or apart; use solve");
  if (graph.rounding_error > 0) {
    throw InputError(
        "the weights have too many digits for separate, min-ratio and insert, which need every "
        "weight as it is; pass " +
        mention("round-weights") + " to ask about rounded ones");
  }
  if (graph.instance.capped_pairs().empty()) return;
  const Pair& pair = graph.instance.capped_pairs().front().pair;
  throw InputError("the pair " + excerpt(graph.labels[pair.first]) + " " +
                   excerpt(graph.labels[pair.second]) +
                   " is too heavy for separate, min-ratio and insert, which need every weight as "
                   "it is; give it a smaller weight, or use solve");
}

InstanceFile instance_of(ListedGraph graph, const std::string& format, const LineReader& source,
                         const ReadOptions& given) {
  require_known_values(given);
  ReadOptions options = given;
  if (options.missing.empty()) options.missing = graph.implied_missing;
  if (options.repeats.empty()) options.repeats = graph.implied_repeats;
  InstanceFile file;
  file.format = format;
  if (!options.vertices.empty()) add_listed_vertices(graph, options);
  settle_table_names(graph);
  merge_repeats(graph, options, source);
  file.origin.options = given;
  file.origin.has_weights = !graph.weights.empty();
  file.origin.earlier_reading = graph.earlier_reading;
  const std::size_t edge_count = std::ranges::count_if(
      graph.entries, [](const Entry& entry) { return entry.first != entry.second; });
  VertexSet seeds = seeds_of(graph, options);
  const Constraints constraints(graph, options, source.name(), seeds);
  IntegerWeights weights;
  if (options.modularity) {
    ModularityWeights derived =
        modularity_weights(graph, options, source.name(), constraints.signs());
    weights = std::move(derived.weights);
    file.modularity_ceiling = derived.ceiling;
    file.network = std::move(derived.network);
  } else {
    weights = integer_weights(graph, options, source.name(), constraints.signs());
    file.is_read_as_neutral = unlisted_weight(options) == 0;
  }
  std::vector<Pair> penalties =
      impose_penalties(weights, graph.labels.size(), constraints.signs(), source.name());
  file.added_pair_count = weights.pairs.size() - edge_count;
  if (graph.labels.size() == 0) graph.notes.add("found no vertices");
  file.notes = Notes(source.name());
  file.notes.append(graph.notes);
  file.notice = spelled(file.notes.line());
  file.instance =
      Instance(graph.labels.size(), std::move(weights.pairs), weights.missing, std::move(seeds));
  file.instance.set_capped_pairs(std::move(weights.capped));
  file.instance.set_constraints(std::move(penalties));
  if (format == "cplib" && !options.modularity)
    file.positive_total = listed_total(file.instance, 1);
  file.rounding_error = weights.rounding_error;
  file.true_weights = std::move(weights.true_weights);
  file.labels = std::move(graph.labels);
  file.unit = weights.unit;
  file.text = options.text;
  return file;
}

InstanceFile read_instance(LineReader& lines, const ReadOptions& options) {
  require_known_values(options);
  lines.expect_encoding(options.text.encoding);
  if (lines.preview().starts_with("clustercert-certificate "))
    lines.fail("this is a certificate; the graph comes first");
  if (options.format.empty() ? starts_like_instance_text(lines) : options.format == "instance")
    return read_instance_text(lines, options);
  const std::string format = format_of(lines, options);
  return instance_of(read_listed(lines, format, options), format, lines, options);
}

InstanceFile read_instance(const std::string& path, const ReadOptions& options) {
  LineReader lines(path);
  InstanceFile file = read_instance(lines, options);
  file.origin.path = path;
  file.origin.lines = lines.line_number();
  return file;
}

}  // namespace clustercert
