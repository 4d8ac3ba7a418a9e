#include "certify/api/host.hpp"
#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "certify/mpi/launch.hpp"
#include "core/program/summary.hpp"

namespace clustercert::cli {
namespace {

struct SolveRequest {
  GraphInput graph;
  std::string start;
  std::string report;
  std::optional<mpq_class> checkpoint_interval;
  std::string method = "columns";
  bool stops_at_lp = false;
  bool exact_lp = false;
  SolveOptions options;
  Resources resources;
  ResultFiles files;
};

SolveOptions options_of(const SolveRequest& request, const Graph& graph) {
  SolveOptions options = request.options;
  if (request.exact_lp) options.epsilon = 0;
  options.method = method_named(request.method);
  options.branching = !request.stops_at_lp;
  if (request.checkpoint_interval) options.checkpoint_every = request.checkpoint_interval->get_d();
  if (!request.start.empty()) options.start = graph.read_clustering(request.start);
  return options;
}

Solution solve_in_view(const Graph& graph, SolveOptions options, const Host& host,
                       const Console& console) {
  StatusLine status(!console.is_quiet());
  options.on_note = [&](std::string_view text) { console.note(std::string(text)); };
  if (status.is_shown()) {
    options.on_progress = [&status, &unit = graph.data().unit](const Progress& now) {
      status.set("cost " + amount_text(now.cost, unit, Rounding::kUp) + "  lower bound " +
                 amount_text(now.lower_bound, unit, Rounding::kDown) + "  gap " +
                 gap_text(now.cost, now.lower_bound));
    };
  }
  return solve(graph, options, host);
}

PageOptions page_of(const SolveRequest& request) {
  PageOptions page{input_name(request.graph.path()),
                   check_command({request.graph.path(), request.files.certificate_path()})};
  if (page.check_command.empty()) return page;
  std::ranges::copy(request.graph.flags(), std::back_inserter(page.check_command));
  if (request.options.covering) page.check_command.emplace_back("--covering");
  return page;
}

int run(SolveRequest& request, Console& console) {
  const Graph graph = request.graph.read(console, {request.start, request.options.rule});
  SolveOptions options = options_of(request, graph);
  Ranks* const ranks = mpi::enlist(request.resources.threads());
  // The start is not protected from these: --clusters may update it in place.
  std::vector<std::string> taken = request.graph.paths_with({options.rule, options.checkpoint});
  request.files.open(taken, console);
  taken.push_back(request.start);
  const auto report = open_output(request.report, taken, console);
  std::vector<std::string> inputs = request.graph.paths_with({options.rule, request.start});
  if (options.checkpoint != "-") open_output(options.checkpoint, inputs, console);

  options.effort = request.resources.effort();
  const Solution solution =
      solve_in_view(graph, std::move(options), {ranks, request.files.bytes_per_second()}, console);
  request.files.write(graph, solution.clustering, solution.certificate);
  if (report) report->commit(report_html(solution, page_of(request)));
  return finish(solution.summary, console);
}

}  // namespace

Command add_solve(Options app, Console& console) {
  const auto request = std::make_shared<SolveRequest>();
  const Options command =
      app.subcommand("solve", "Cluster a graph, bound the optimum, and write the certificate");
  request->graph.add_options(command);
  request->files.add_options(command);
  add_report_option(command, request->report);
  command.text("--start", "FILE", request->start, "A clustering to improve or certify");
  command.number("--gap", "G", request->options.gap,
                 "Stop once the gap is at most G, such as 0.01 for 1%");
  command.number("--epsilon", "E", request->options.epsilon,
                 "Stop once the LP is certified within 1+E");
  command.flag("--exact-lp", request->exact_lp, "Go on until primal and dual values are equal");
  command.flag("--no-branching", request->stops_at_lp, "Stop at the bound of the LP");
  command.flag("--covering", request->options.covering, "Solve the covering relaxation of the LP");
  command.text("--method", "NAME", request->method,
               "columns (the default), network as for large graphs, or ellipsoid for small ones");
  command.text("--rule", "RULE", request->options.rule,
               "A rounding rule in place of the built-in one");
  const Option checkpoint = command.text("--checkpoint", "FILE", request->options.checkpoint,
                                         "Save the search here, and resume from here if it exists");
  command
      .number("--checkpoint-every", "SECONDS", request->checkpoint_interval,
              "Time between checkpoints (default 60)")
      .needs(checkpoint);
  request->resources.add_options(command);
  add_seed_option(command, request->options.random_seed);
  console.add_options(command);
  command.set_footer(
      "Example:\n  clustercert solve graph.gr -o graph.cert --clusters graph.clusters");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
