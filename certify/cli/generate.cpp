#include <algorithm>

#include "certify/cli/command.hpp"
#include "core/clustering_file.hpp"
#include "core/dual_file.hpp"
#include "core/errors.hpp"
#include "core/summary.hpp"
#include "instances/families.hpp"
#include "instances/graph_writer.hpp"

namespace clustercert::cli {
namespace {

struct GenerateRequest {
  std::string output = "-";
  std::string dual;
  std::string clusters;
  std::string graph;
  ReadOptions read;
  std::int64_t size = 0;
  std::int64_t cluster_size = 10;
  std::int64_t links = 10;
  std::int64_t k = -1;
  std::optional<mpq_class> chance;
  std::optional<mpq_class> degree;
  bool is_switched = false;
  bool is_covering = false;
  std::int64_t seed = 0;
  std::vector<std::pair<Options, std::function<Generated()>>> families;
};

/// Declares the families, each with the options that it has a use for.
class Families {
 public:
  Families(Options command, GenerateRequest& request, Console& console)
      : command_(command), request_(request), console_(console) {}

  void add_all() {
    GenerateRequest& r = request_;
    add_reduction("vertex-cover", "The gadget H(J) of a graph J", vertex_cover_gadget);
    add_reduction("completion", "The balanced Hadamard completion of H(J)", balanced_completion);

    const Options cliques = add("two-cliques", "The graphs of the query lower bound",
                                [&r] { return two_cliques(r.size, r.is_switched, r.seed); });
    with_clusters(with_dual(sized(cliques, "VERTICES")))
        .flag("--switched", r.is_switched, "Switch four pairs, which makes the dual feasible");
    add_seed_option(cliques, r.seed);

    with_dual(add("eight-vertex", "The example with a negative dual coordinate", [&r] {
      return eight_vertex_example(r.is_covering);
    })).flag("--covering", r.is_covering, "Write the dual of the covering relaxation");
    with_clusters(with_dual(sized(add("line-graph", "The line graph of a complete graph",
                                      [&r] { return line_graph(r.size); }),
                                  "ORDER")));

    const Options planted = add("planted", "Cliques with noise", [&r] {
      return planted_partition(r.size, r.cluster_size, r.chance.value_or(mpq_class(1, 10)).get_d(),
                               r.seed);
    });
    with_clusters(sized(planted, "VERTICES"))
        .integer("--size", 1, r.cluster_size, "Vertices in a clique (default 10)");
    planted.number("--noise", "P", r.chance, "The share of edges that are moved (default 0.1)");
    add_seed_option(planted, r.seed);

    const Options growing = add("power-law", "A growing network with hubs and triangles", [&r] {
      return power_law(r.size, r.links, r.chance.value_or(0.5).get_d(), r.seed);
    });
    sized(growing, "VERTICES").integer("--links", 1, r.links, "Edges of a new vertex (default 10)");
    growing.number("--closure", "P", r.chance,
                   "The share of them that close a triangle (default 1/2)");
    add_seed_option(growing, r.seed);

    const Options uniform = add("random", "Each pair is an edge with one probability", [&r] {
      if (r.degree && *r.degree >= std::max<std::int64_t>(r.size, 1))
        throw InputError("--degree must be below the number of vertices");
      const mpq_class density =
          r.degree ? *r.degree / std::max<std::int64_t>(1, r.size - 1) : r.chance.value_or(0.5);
      return erdos_renyi(r.size, density.get_d(), r.seed);
    });
    const Option density =
        sized(uniform, "VERTICES")
            .number("--density", "P", r.chance, "That probability (default 1/2)");
    uniform.number("--degree", "D", r.degree, "The mean degree").excludes(density);
    add_seed_option(uniform, r.seed);
  }

 private:
  Options add(const std::string& name, const std::string& help, std::function<Generated()> make) {
    const Options family = command_.subcommand(name, help);
    family.text("-o,--output", "GRAPH", request_.output,
                "Write the graph here, not to standard output");
    console_.add_options(family);
    request_.families.emplace_back(family, std::move(make));
    return family;
  }

  template <class Reduction>
  void add_reduction(const std::string& name, const std::string& help, Reduction reduce) {
    const Options family = with_dual(add(name, help, [&r = request_, &console = console_, reduce] {
      const InstanceFile graph = read_instance(r.graph, r.read);
      console.note(graph.notice);
      return reduce(graph, r.k < 0 ? std::nullopt : std::optional(r.k));
    }));
    family.text("J", "", request_.graph, "A graph without weights").required();
    family.text("--format", "NAME", request_.read.format, "The format of J");
    family.integer("--cover", 0, request_.k,
                   "Make the dual violated if J has a cover of this size");
  }

  Options sized(Options family, const std::string& name) {
    family.integer(name, 0, request_.size, "").required();
    return family;
  }

  Options with_dual(Options family) {
    family.text("--dual", "FILE", request_.dual, "Write the family's dual vector");
    return family;
  }

  Options with_clusters(Options family) {
    family.text("--clusters", "FILE", request_.clusters, "Write the family's clustering");
    return family;
  }

  Options command_;
  GenerateRequest& request_;
  Console& console_;
};

int run(const GenerateRequest& request, Console& console) {
  const auto chosen = std::ranges::find_if(
      request.families, [](const auto& family) { return family.first.was_chosen(); });
  if (chosen == request.families.end()) throw InputError("name a family (see generate --help)");
  std::vector<std::string> taken{request.graph};
  const auto output = open_output(request.output, taken, console);
  const auto dual = open_output(request.dual, taken, console);
  const auto clusters = open_output(request.clusters, taken, console);
  const Generated generated = chosen->second();
  if (dual && !generated.dual)
    throw InputError(
        "the vertex-cover number of J is out of reach; give --cover for a dual that does not need "
        "it");

  if (!fits_pace(generated.graph) && request.output.ends_with(".gr")) {
    throw InputError("this family is written as an edge list, and .gr is for PACE files; use .txt");
  }
  write_generated(*output, generated);
  if (dual && generated.dual) write_dual(*dual, *generated.dual, generated.graph);
  if (clusters && generated.clustering)
    write_clustering(*clusters, *generated.clustering, generated.graph.labels);
  for (OutputFile* file : {output.get(), dual.get(), clusters.get()}) {
    if (file != nullptr) file->commit();
  }

  Report report;
  report_instance(report, generated.graph.instance);
  for (const KnownValue& known : generated.known) {
    report.add_line(known.key, known.value.get_str() + ": " + known.meaning);
    report.set_exact(known.key, known.value);
  }
  if (generated.graph.instance.missing_weight() == 0)
    report.add_line("read with", "--missing neutral");
  return finish(report, console);
}

}  // namespace

Command add_generate(Options app, Console& console) {
  const auto request = std::make_shared<GenerateRequest>();
  const Options command = app.subcommand("generate", "Write a graph with known values");
  Families(command, *request, console).add_all();
  command.set_footer("Example:\n  clustercert generate line-graph 6 -o graph.gr --dual graph.dual");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
