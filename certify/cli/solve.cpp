#include "certify/solve.hpp"

#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "certify/cluster/rule.hpp"
#include "core/clustering_file.hpp"
#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert::cli {
namespace {

struct Request {
  GraphInput graph;
  std::string start;
  std::string rule;
  std::string method = "columns";
  bool stops_at_lp = false;
  bool exact_lp = false;
  SolveOptions options;
  Resources resources;
  ResultFiles files;
};

SolveOptions options_of(const Request& request, const LabelledInstance& graph) {
  SolveOptions options = request.options;
  if (request.exact_lp) options.epsilon = 0;
  if (request.method == "ellipsoid") {
    options.method = Method::kEllipsoid;
    options.epsilon = options.epsilon.value_or(mpq_class(1, 1000));
  } else if (request.method != "columns") {
    throw InputError("--method takes columns or ellipsoid, not " + excerpt(request.method));
  }
  options.branches =
      !request.stops_at_lp && options.epsilon.value_or(0) == 0 && !options.is_covering;
  options.rule = rule_for(graph.instance, request.rule);
  if (!request.start.empty()) {
    LineReader lines(request.start);
    options.start = read_clustering(lines, graph);
  }
  return options;
}

Solution solve_in_view(const LabelledInstance& graph, SolveOptions options,
                       const Resources& resources, const Console& console) {
  StatusLine status(!console.is_quiet());
  if (status.is_shown()) {
    options.on_progress = [&](Weight cost, Weight bound) {
      status.set("cost " + amount_text(cost * graph.unit, graph.unit, Rounding::kUp) +
                 "  lower bound " + amount_text(bound * graph.unit, graph.unit, Rounding::kDown) +
                 "  gap " + gap_text(cost, bound));
    };
  }
  Solution solution;
  resources.run(
      [&](const Deadline& deadline) { solution = solve(graph.instance, options, deadline); });
  return solution;
}

int run(Request& request, Console& console) {
  const InstanceFile graph = request.graph.read(console, {request.start, request.rule});
  SolveOptions options = options_of(request, graph);
  // The start is not protected: --clusters may update it in place.
  request.files.open(request.graph.paths_with({request.rule}), console);
  const Solution solution = solve_in_view(graph, std::move(options), request.resources, console);
  request.files.write(graph, solution.certificate);

  Report report;
  report_instance(report, graph.instance);
  report_bounds(report, solution.bounds, graph.unit, request.options.is_covering);
  if (graph.positive_total)
    report_value(report, solution.bounds, graph.unit, *graph.positive_total);
  if (solution.certificate.coarsening > 1)
    report.add_line("note", "the weights have too many digits; the bounds use them rounded");
  if (!solution.reached_goal) report.add_line("stopped", "before its goal; the bounds still hold");
  report.set_flag("complete", solution.reached_goal);
  return finish(report, console);
}

}  // namespace

Command add_solve(Options app, Console& console) {
  const auto request = std::make_shared<Request>();
  const Options command =
      app.subcommand("solve", "Cluster a graph, bound the optimum, and write the certificate");
  request->graph.add_options(command);
  request->files.add_options(command);
  command.text("--start", "FILE", request->start, "A clustering to improve or certify");
  command.number("--epsilon", "E", request->options.epsilon,
                 "Stop once the LP is certified within 1+E");
  command.flag("--exact-lp", request->exact_lp, "Go on until primal and dual values are equal");
  command.flag("--no-branching", request->stops_at_lp, "Stop at the bound of the LP");
  command.flag("--covering", request->options.is_covering,
               "Solve the covering relaxation of the LP");
  command.text("--method", "NAME", request->method,
               "columns (the default), or ellipsoid for small graphs");
  command.text("--rule", "RULE", request->rule, "A rounding rule in place of the built-in one");
  request->resources.add_options(command);
  add_seed_option(command, request->options.random_seed);
  console.add_options(command);
  command.set_footer(
      "Example:\n  clustercert solve graph.gr -o graph.cert --clusters graph.clusters");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
