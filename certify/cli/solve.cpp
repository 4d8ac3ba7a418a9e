#include "certify/solve.hpp"

#include "certify/cli/checkpoint_file.hpp"
#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/mpi/launch.hpp"
#include "core/clustering_file.hpp"
#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert::cli {
namespace {

struct SolveRequest {
  GraphInput graph;
  std::string start;
  std::string rule;
  std::string checkpoint;
  std::optional<mpq_class> checkpoint_interval;
  std::string method = "columns";
  bool stops_at_lp = false;
  bool exact_lp = false;
  SolveOptions options;
  Resources resources;
  ResultFiles files;
};

SolveOptions options_of(const SolveRequest& request, const LabelledInstance& graph) {
  SolveOptions options = request.options;
  if (request.exact_lp) options.epsilon = 0;
  if (request.method == "ellipsoid") {
    options.method = Method::kEllipsoid;
    options.epsilon = options.epsilon.value_or(mpq_class(1, 1000));
  } else if (request.method == "network") {
    options.method = Method::kNetwork;
  } else if (request.method != "columns") {
    throw InputError("--method takes columns, network or ellipsoid, not " +
                     excerpt(request.method));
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
                       const SolveRequest& request, const Console& console) {
  Checkpoints checkpoints;
  if (!request.checkpoint.empty()) checkpoints = checkpoints_at(request.checkpoint, graph, options);
  if (checkpoints.save) {
    checkpoints.save = [&console, save = std::move(checkpoints.save)](const std::string& bytes) {
      try {
        save(bytes);
      } catch (const InputError& error) {
        console.note(std::string(error.what()) + "; going on without this checkpoint");
      }
    };
  }
  if (request.checkpoint_interval) checkpoints.interval = request.checkpoint_interval->get_d();
  if (!checkpoints.resume_from.empty()) console.note("resuming from " + request.checkpoint);

  StatusLine status(!console.is_quiet());
  // The digest, the dual vector and the clusters, and the same again for a checkpoint.
  const double fixed_seconds = (request.checkpoint.empty() ? 1 : 2) *
                               (4e-6 * graph.instance.vertex_count() +
                                2e-7 * static_cast<double>(graph.instance.listed_pair_count()));
  options.on_progress = [&](const Progress& now) {
    const auto bytes = static_cast<double>(now.proof_bytes);
    request.resources.keep_back(fixed_seconds + request.files.seconds_to_write(bytes) +
                                (request.checkpoint.empty() ? 0 : bytes / 50e6));
    if (!status.is_shown()) return;
    status.set("cost " + amount_text(now.cost * graph.unit, graph.unit, Rounding::kUp) +
               "  lower bound " +
               amount_text(now.lower_bound * graph.unit, graph.unit, Rounding::kDown) + "  gap " +
               gap_text(now.cost, now.lower_bound));
  };
  Solution solution;
  request.resources.run([&](const Deadline& deadline) {
    solution = solve(graph.instance, options, deadline, std::move(checkpoints));
  });
  return solution;
}

int run(SolveRequest& request, Console& console) {
  const InstanceFile graph = request.graph.read(console, {request.start, request.rule});
  SolveOptions options = options_of(request, graph);
  options.ranks = mpi::enlist(request.resources.threads());
  // The start is not protected: --clusters may update it in place.
  request.files.open(request.graph.paths_with({request.rule, request.checkpoint}), console);
  std::vector<std::string> inputs = request.graph.paths_with({request.rule, request.start});
  if (request.checkpoint != "-") open_output(request.checkpoint, inputs, console);
  const Solution solution = solve_in_view(graph, options, request, console);
  request.files.write(graph, solution.certificate);

  Report report;
  report_instance(report, graph);
  report_bounds(report, solution.bounds, graph.unit, request.options.is_covering);
  if (options.start)
    report_start(report, clustering_cost(graph.instance, *options.start), solution.bounds,
                 graph.unit);
  if (graph.positive_total)
    report_value(report, solution.bounds, graph.unit, *graph.positive_total);
  if (solution.certificate.coarsening > 1)
    report.add_line("note", "the weights have too many digits; the bounds use them rounded");
  if (options.ranks != nullptr) {
    report.add_line("other ranks", counted(options.ranks->tasks_done(), "task", "tasks") + " on " +
                                       counted(options.ranks->worker_count(), "thread", "threads"));
    report.set_count("remote_tasks", options.ranks->tasks_done());
  }
  if (!solution.reached_goal) report.add_line("stopped", "before its goal; the bounds still hold");
  report.set_flag("complete", solution.reached_goal);
  return finish(report, console);
}

}  // namespace

Command add_solve(Options app, Console& console) {
  const auto request = std::make_shared<SolveRequest>();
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
               "columns (the default), network as for large graphs, or ellipsoid for small ones");
  command.text("--rule", "RULE", request->rule, "A rounding rule in place of the built-in one");
  const Option checkpoint = command.text("--checkpoint", "FILE", request->checkpoint,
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
