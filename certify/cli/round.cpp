#include "certify/cli/command.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "core/clustering_file.hpp"
#include "core/number_text.hpp"
#include "core/primal_file.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

struct RoundRequest {
  GraphInput graph;
  std::string primal;
  std::string rule;
  bool randomized = false;
  std::int64_t seed = 0;
  ResultFiles files;
};

Report report_of(const InstanceFile& graph, const Certificate& certificate,
                 const RoundingRule& rule, bool is_randomized) {
  const mpq_class cost = clustering_cost(graph.instance, certificate.clustering) * graph.unit;
  const mpq_class value = primal_value(graph.instance, certificate.primal) * graph.unit;
  std::vector<std::vector<std::string>> clusters;
  for (const VertexSet& cluster : clusters_of(certificate.clustering)) {
    std::vector<std::string>& labels = clusters.emplace_back();
    for (const Vertex member : cluster) labels.push_back(graph.labels[member]);
  }
  Report report;
  report_instance(report, graph);
  report.add_line("cost", amount_text(cost, graph.unit, Rounding::kUp));
  report.set_exact("cost", cost);
  report.add_line("LP value", amount_text(value, graph.unit, Rounding::kUp));
  report.set_exact("lp_upper", value);
  // The alpha of any other rule is only a claim.
  if (is_unweighted(graph.instance) && rule == default_rule(!graph.instance.seeds().empty())) {
    report.add_line("guarantee", "at most " + decimal_text(rule.alpha, 4, Rounding::kUp) +
                                     " times the LP value" + (is_randomized ? " on average" : ""));
  }
  report.add_line("clusters", std::to_string(clusters.size()));
  report.set_lists("clusters", clusters);
  return report;
}

int run(RoundRequest& request, Console& console) {
  const InstanceFile graph = request.graph.read(console, {request.primal, request.rule});
  LineReader lines(request.primal);
  PrimalFile given = read_primal(lines, graph);
  console.note(given.notice);
  const RoundingRule rule = rule_for(graph.instance, request.rule);
  request.files.open(request.graph.paths_with({request.primal, request.rule}), console);

  Random random(request.seed);
  const Certificate certificate{
      request.randomized ? round_randomly(graph.instance, given.primal, rule, random)
                         : round_derandomized(graph.instance, given.primal, rule),
      std::move(given.primal), trivial_proof(graph.instance, whole_embedding(graph.instance))};
  request.files.write(graph, certificate);
  Report report = report_of(graph, certificate, rule, request.randomized);
  return finish(report, console);
}

}  // namespace

Command add_round(Options app, Console& console) {
  const auto request = std::make_shared<RoundRequest>();
  const Options command =
      app.subcommand("round", "Round a given solution of the cluster LP, and nothing more");
  request->graph.add_options(command);
  command.text("--primal", "FILE", request->primal, "One `weight label label ...` line per set")
      .required();
  command.text("--rule", "RULE", request->rule, "A rounding rule in place of the built-in one");
  command.flag("--randomized", request->randomized, "Near-linear time; the ratio holds on average");
  request->files.add_options(command);
  add_seed_option(command, request->seed);
  console.add_options(command);
  command.set_footer(
      "Example:\n  clustercert round graph.gr --primal graph.primal --clusters graph.clusters");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
