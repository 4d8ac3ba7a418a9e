#include <numeric>

#include "certify/cli/command.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/primal_file.hpp"
#include "core/clustering_file.hpp"
#include "core/number_text.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

struct Request {
  std::string graph;
  ReadOptions read;
  std::string primal;
  std::string rule;
  bool randomized = false;
  std::uint64_t seed = 0;
  ResultFiles files;
};

Report report_of(const LabelledInstance& graph, const Certificate& certificate,
                 const RoundingRule& rule, bool is_randomized) {
  const Weight cost = clustering_cost(graph.instance, certificate.clustering);
  const mpq_class value = primal_value(graph.instance, certificate.primal);
  std::vector<std::vector<std::string>> clusters;
  for (const VertexSet& cluster : clusters_of(certificate.clustering)) {
    std::vector<std::string>& labels = clusters.emplace_back();
    for (const Vertex member : cluster) labels.push_back(graph.labels[member]);
  }
  Report report;
  report_instance(report, graph.instance);
  report.add_line("cost", std::to_string(cost));
  report.set_exact("cost", cost);
  report.add_line("LP value", decimal_text(value, 4, Rounding::kUp));
  report.set_exact("lp_upper", value);
  // The alpha of any other rule is only a claim.
  if (rule == default_rule()) {
    report.add_line("guarantee", "at most " + decimal_text(rule.alpha, 4, Rounding::kUp) +
                                     " times the LP value" + (is_randomized ? " on average" : ""));
  }
  report.add_line("clusters", std::to_string(clusters.size()));
  report.set_lists("clusters", clusters);
  report_time(report, seconds_since_start());
  return report;
}

int run(Request& request, Console& console) {
  require_one_standard_input({request.graph, request.primal, request.rule});
  const InstanceFile graph = read_instance(request.graph, request.read);
  console.note(graph.notice);
  LineReader lines(request.primal);
  PrimalFile given = read_primal(lines, graph.labels);
  console.note(given.notice);
  const RoundingRule rule = request.rule.empty() ? default_rule() : load_rule(request.rule);
  request.files.open({request.graph, request.primal, request.rule}, console);

  Random random(request.seed);
  Embedding whole{VertexSet(graph.instance.vertex_count())};
  std::iota(whole.vertices.begin(), whole.vertices.end(), 0);
  const Certificate certificate{request.randomized
                                    ? round_randomly(graph.instance, given.primal, rule, random)
                                    : round_derandomized(graph.instance, given.primal, rule),
                                std::move(given.primal), trivial_proof(graph.instance, whole)};
  request.files.write(graph, certificate);
  console.print(report_of(graph, certificate, rule, request.randomized));
  return 0;
}

}  // namespace

Command add_round(CLI::App& app, Console& console) {
  const auto request = std::make_shared<Request>();
  CLI::App& command =
      *app.add_subcommand("round", "Round a given solution of the cluster LP, and nothing more");
  command.add_option("GRAPH", request->graph, "A PACE file or an edge list; - is standard input")
      ->required();
  command.add_option("--primal", request->primal, "One `weight label label ...` line per set")
      ->type_name("FILE")
      ->required();
  command.add_option("--rule", request->rule, "A rounding rule in place of the built-in one")
      ->type_name("RULE");
  command.add_flag("--randomized", request->randomized,
                   "Near-linear time; the ratio holds on average");
  request->files.add_options(command);
  add_seed_option(command, request->seed);
  add_instance_options(command, request->read);
  console.add_options(command);
  command.footer(
      "Example:\n  clustercert round graph.gr --primal graph.primal --clusters graph.clusters");
  return {&command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
