#include "certify/api/family.hpp"

#include "certify/api/arguments.hpp"
#include "certify/api/option_tables.hpp"
#include "clustercert/errors.hpp"
#include "core/io/text.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace {

/// The value of one of the optional probabilities, or else its record's fallback.
double chance_in(FamilyOptions options, std::string_view name) {
  const OptionRecord record = record_named(options_in(options), name);
  const std::optional<mpq_class>& given = *std::get<std::optional<mpq_class>*>(record.field);
  return checked_nonnegative(name, given.value_or(exact_number(record.fallback))).get_d();
}

double density_of(const FamilyOptions& options) {
  if (!options.degree) return chance_in(options, "density");
  if (options.density) throw InputError(mention("degree") + " excludes " + mention("density"));
  const mpq_class degree = checked_nonnegative("degree", *options.degree);
  if (degree >= std::max<std::int64_t>(options.size, 1))
    throw InputError(mention("degree") + " must be below the number of vertices");
  return mpq_class(degree / std::max<std::int64_t>(1, options.size - 1)).get_d();
}

}  // namespace

Generated member_of(std::string_view family, const FamilyOptions& options) {
  const std::int64_t size = options.size;
  const std::uint64_t seed = options.random_seed;
  if (size < 0 || options.cover.value_or(0) < 0 || options.cluster_size < 1 || options.links < 1)
    throw InputError("a size is negative, or a clique or a new vertex has nothing");
  if (family == "vertex-cover" || family == "completion") {
    if (!options.base) throw InputError("this family is made from a base graph");
    return (family == "completion" ? balanced_completion : vertex_cover_gadget)(
        options.base->data(), options.cover);
  }
  if (family == "two-cliques") return two_cliques(size, options.switched, seed);
  if (family == "eight-vertex") return eight_vertex_example(options.covering);
  if (family == "line-graph") return line_graph(size);
  if (family == "planted")
    return planted_partition(size, options.cluster_size, chance_in(options, "noise"), seed);
  if (family == "power-law")
    return power_law(size, options.links, chance_in(options, "closure"), seed);
  if (family == "random") return erdos_renyi(size, density_of(options), seed);
  throw InputError("unknown family " + excerpt(family) +
                   "; choose vertex-cover, completion, two-cliques, eight-vertex, line-graph, "
                   "planted, power-law or random");
}

Summary summary_of(const Generated& generated) {
  Report report;
  report_instance(report, generated.graph.instance);
  for (const KnownValue& known : generated.known) {
    report.add_line(known.key, known.value.get_str() + ": " + known.meaning);
    report.set_exact(known.key, known.value);
  }
  if (generated.graph.instance.missing_weight() == 0)
    report.add_line("read with", "--missing neutral");
  return Summary(std::move(report));
}

Example generate(std::string_view family, const FamilyOptions& options) {
  Generated generated = member_of(family, options);
  const Summary summary = summary_of(generated);
  return {Graph({std::move(generated.graph)}), std::move(generated.dual),
          std::move(generated.clustering), summary};
}

}  // namespace clustercert
