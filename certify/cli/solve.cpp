#include "certify/solve.hpp"

#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "certify/cluster/rule.hpp"
#include "core/clustering_file.hpp"

namespace clustercert::cli {
namespace {

struct Request {
  std::string graph;
  ReadOptions read;
  std::string start;
  std::string rule;
  bool exact_lp = false;
  SolveOptions options;
  Resources resources;
  ResultFiles files;
};

SolveOptions options_of(const Request& request, const Labels& labels) {
  SolveOptions options = request.options;
  if (request.exact_lp) options.epsilon = 0;
  if (!request.rule.empty()) options.rule = load_rule(request.rule);
  if (!request.start.empty()) {
    LineReader lines(request.start);
    options.start = read_clustering(lines, labels);
  }
  return options;
}

Solution solve_in_view(const Instance& instance, SolveOptions options, const Resources& resources,
                       const Console& console) {
  StatusLine status(!console.is_quiet());
  if (status.is_shown()) {
    options.on_progress = [&](Weight cost, Weight bound) {
      status.set("cost " + std::to_string(cost) + "  lower bound " + std::to_string(bound) +
                 "  gap " + gap_text(cost, bound));
    };
  }
  Solution solution;
  resources.run([&](const Deadline& deadline) { solution = solve(instance, options, deadline); });
  return solution;
}

int run(Request& request, Console& console) {
  require_one_standard_input({request.graph, request.start, request.rule});
  const InstanceFile graph = read_instance(request.graph, request.read);
  console.note(graph.notice);
  SolveOptions options = options_of(request, graph.labels);
  // The start is not protected: --clusters may update it in place.
  request.files.open({request.graph, request.rule}, console);
  const Solution solution =
      solve_in_view(graph.instance, std::move(options), request.resources, console);
  request.files.write(graph, solution.certificate);

  Report report;
  report_instance(report, graph.instance);
  report_bounds(report, solution.bounds);
  if (!solution.reached_goal) report.add_line("stopped", "before the LP bound was proved in full");
  report.set_flag("complete", solution.reached_goal);
  report_time(report, seconds_since_start());
  console.print(report);
  return 0;
}

}  // namespace

Command add_solve(CLI::App& app, Console& console) {
  const auto request = std::make_shared<Request>();
  CLI::App& command =
      *app.add_subcommand("solve", "Cluster a graph, bound the optimum, and write the certificate");
  command.add_option("GRAPH", request->graph, "A PACE file or an edge list; - is standard input")
      ->required();
  request->files.add_options(command);
  command.add_option("--start", request->start, "A clustering to improve or certify")
      ->type_name("FILE");
  add_number_option(command, "--epsilon", request->options.epsilon,
                    "Stop once the LP is certified within 1+E")
      ->type_name("E");
  command.add_flag("--exact-lp", request->exact_lp, "Go on until primal and dual values are equal");
  command.add_option("--rule", request->rule, "A rounding rule in place of the built-in one")
      ->type_name("RULE");
  request->resources.add_options(command);
  add_seed_option(command, request->options.random_seed);
  add_instance_options(command, request->read);
  console.add_options(command);
  command.footer("Example:\n  clustercert solve graph.gr -o graph.cert --clusters graph.clusters");
  return {&command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
