#include "core/formats/instance_file.hpp"

#include <algorithm>
#include <utility>

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/instance_text.hpp"
#include "core/formats/seed_file.hpp"
#include "core/formats/weights.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

void require_one_of(const std::string& option, const std::string& value, const std::string& one,
                    const std::string& other) {
  if (!value.empty() && value != one && value != other)
    throw InputError(option + " takes " + one + " or " + other + ", not " + excerpt(value));
}

void require_known_values(const ReadOptions& options) {
  require_one_of(mention("missing"), options.missing, "negative", "neutral");
  require_one_of(mention("decimal"), options.text.decimal, "point", "comma");
}

std::string extension_of(std::string_view name) {
  for (const std::string_view packing : {".gz", ".zst", ".xz"}) {
    if (name.ends_with(packing)) name.remove_suffix(packing.size());
  }
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : plain_word(name.substr(dot));
}

/// A format's own mark goes before the name, and the name before the shape of the rows.
std::string format_of(LineReader& lines) {
  const std::string extension = extension_of(lines.name());
  for (const std::string_view foreign : {"gml", "graphml", "gexf", "dot", "xlsx", "parquet"}) {
    if (extension == foreign)
      lines.fail("this format is not read; save the graph as an edge list or CSV, or pass " +
                 mention("format") + " if it is one");
  }
  if (starts_like_matrix_market(lines)) return "mtx";
  if (starts_like_pace(lines)) return "pace";
  if (std::string named = format_named_by(lines.name()); !named.empty()) return named;
  if (starts_like_cplib(lines)) return "cplib";
  return starts_like_metis(lines) ? "metis" : "edges";
}

ListedGraph read_listed(LineReader& lines, const std::string& format, const ReadOptions& options) {
  if (format == "edges") return read_edge_list(lines, options);
  if (!options.skip_rows.empty() || !options.columns.empty())
    throw InputError(mention("skip-rows") + " and " + mention("columns") + " are for edge lists");
  if (format == "pace") return read_pace(lines);
  if (format == "cplib") return read_cplib(lines);
  if (format == "mtx") return read_matrix_market(lines);
  if (format != "metis")
    throw InputError("unknown format " + excerpt(format) +
                     "; choose pace, edges, metis, mtx, cplib or instance");
  try {
    return read_metis(lines);
  } catch (const InputError& error) {
    if (!options.format.empty()) throw;
    throw InputError(error.marked() + " (read as METIS; for an edge list, pass " +
                     mention("format", "edges") + " or " + mention("skip-rows") + ")");
  }
}

}  // namespace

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

std::string format_named_by(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == "graph" || extension == "mgraph" || extension == "metis") return "metis";
  return extension == "gr" ? "pace" : extension == "mtx" ? "mtx" : "";
}

InstanceFile instance_of(ListedGraph graph, const std::string& format, const LineReader& source,
                         const ReadOptions& options) {
  require_known_values(options);
  InstanceFile file;
  file.format = format;
  graph.merge_repeats(source);
  IntegerWeights weights = integer_weights(graph, options, source.name());
  VertexSet seeds;
  if (!options.seeds.empty()) {
    LineReader seed_lines(options.seeds);
    seeds = read_seeds(seed_lines, graph.labels, options.text);
    if (seeds.empty()) graph.notes.add("found no seeds in " + seed_lines.name());
  }
  if (graph.labels.size() == 0) graph.notes.add("found no vertices");
  file.notes = Notes(source.name());
  file.notes.append(graph.notes);
  file.notice = spelled(file.notes.line());
  file.instance =
      Instance(graph.labels.size(), std::move(weights.pairs), weights.missing, std::move(seeds));
  file.instance.set_capped_pairs(std::move(weights.capped));
  if (format == "cplib") file.positive_total = listed_total(file.instance, 1);
  file.rounding_error = weights.rounding_error;
  file.true_weights = std::move(weights.true_weights);
  file.is_read_as_neutral = options.missing == "neutral";
  file.labels = std::move(graph.labels);
  file.unit = weights.unit;
  file.text = options.text;
  return file;
}

InstanceFile read_instance(LineReader& lines, const ReadOptions& options) {
  require_known_values(options);
  if (lines.preview().starts_with("clustercert-certificate "))
    lines.fail("this is a certificate; the graph comes first");
  if (options.format.empty() ? starts_like_instance_text(lines) : options.format == "instance")
    return read_instance_text(lines, options);
  const bool is_laid_out = !options.skip_rows.empty() || !options.columns.empty();
  const std::string format = !options.format.empty() ? options.format
                             : is_laid_out           ? "edges"
                                                     : format_of(lines);
  return instance_of(read_listed(lines, format, options), format, lines, options);
}

InstanceFile read_instance(const std::string& path, const ReadOptions& options) {
  LineReader lines(path);
  return read_instance(lines, options);
}

}  // namespace clustercert
