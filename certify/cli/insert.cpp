#include "certify/cli/separation_request.hpp"
#include "certify/cluster/insertion.hpp"
#include "core/clustering_file.hpp"
#include "core/digest.hpp"
#include "core/number_text.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

struct InsertRequest : SeparationRequest {
  std::string clusters;
  bool repeats = false;
};

int run(InsertRequest& request, Console& console) {
  const InstanceFile graph = request.open(console);
  const Instance& instance = graph.instance;
  LineReader lines = request.question_lines();
  const Clustering start = read_clustering(lines, graph);
  const auto clusters = open_output(request.clusters, request.taken_paths(), console);

  Separation step;
  Insertions outcome{start, 0, {}};
  request.run(
      [&](const SeparationOptions& options, Random& random, const Deadline& deadline) {
        if (request.repeats) {
          outcome = insert_until_stable(instance, start, options, random, deadline);
          return;
        }
        step = find_insertion(instance, start, options, random, deadline);
        outcome.proof = std::move(step.proof);
        if (step.violated) outcome = {with_inserted(start, *step.violated), 1, {}};
      },
      console);
  // The insertions are kept even if the last question stays undecided.
  if (clusters) {
    write_clustering(*clusters, outcome.clustering, graph.labels);
    clusters->commit();
  }
  const std::string digest =
      question_digest(request.epsilon(), request.repeats ? outcome.clustering : start);
  request.certify(graph, {"insertion", digest, {}, step.violated, std::move(outcome.proof)},
                  request.repeats ? " (--clusters has the insertions so far)" : "");

  const Weight cost = clustering_cost(instance, outcome.clustering);
  Report report;
  report_instance(report, graph);
  if (step.violated) {
    report_improving(report, graph, *step.violated, clustering_cost(instance, start) - cost);
    report_finder(report, step.finder);
  } else {
    report_stable(report, request.epsilon());
  }
  report.add_line("insertions", std::to_string(outcome.count));
  report.set_count("insertions", outcome.count);
  report.add_line("final cost", amount_text(cost * graph.unit, graph.unit, Rounding::kUp));
  report.set_exact("cost", cost * graph.unit);
  return finish(report, console);
}

}  // namespace

Command add_insert(Options app, Console& console) {
  const auto request = std::make_shared<InsertRequest>();
  const Options command =
      app.subcommand("insert", "Find an improving cluster insertion, or prove that little is left");
  request->add_options(command, console, "--start", "One `label cluster` line per vertex");
  const Option clusters = command.text("--clusters", "FILE", request->clusters,
                                       "Write the clustering after the insertion");
  command
      .flag("--repeat", request->repeats,
            "Insert until stable; the certificate is about --clusters")
      .needs(clusters);
  command.set_footer(
      "Example:\n  clustercert insert graph.gr --start old.clusters --epsilon 1/100 --repeat \\\n  "
      "  --clusters new.clusters -o graph.cert");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
