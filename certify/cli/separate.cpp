#include "certify/cli/separation_request.hpp"
#include "core/digest.hpp"
#include "core/dual_file.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

int run_separate(SeparationRequest& request, Console& console) {
  const InstanceFile graph = request.open(console);
  const Instance& instance = graph.instance;
  LineReader lines = request.question_lines();
  const std::vector<mpq_class> dual = read_dual(lines, graph);
  Separation result;
  request.run(
      [&](const SeparationOptions& options, Random& random, const Deadline& deadline) {
        result = separate(instance, whole_embedding(instance), dual, options, random, deadline);
      },
      console);
  request.certify(graph, {"separation",
                          question_digest(request.epsilon(), dual),
                          {},
                          result.violated,
                          std::move(result.proof)});

  Report report;
  report_instance(report, graph);
  if (result.violated) {
    report_violated(report, graph, *result.violated, -Lagrangian(instance, dual)(*result.violated));
    report_finder(report, result.finder);
  } else {
    report_feasible(report, request.epsilon());
  }
  return finish(report, console);
}

}  // namespace

Command add_separate(Options app, Console& console) {
  const auto request = std::make_shared<SeparationRequest>();
  const Options command =
      app.subcommand("separate", "Find a set that q violates, or prove q/(1+E) feasible");
  request->add_options(command, console, "--dual", "One `label value` line per vertex");
  command.set_footer(
      "Example:\n  clustercert separate graph.gr --dual graph.dual --epsilon 1/100 -o graph.cert");
  return {command, [request, &console] { return run_separate(*request, console); }};
}

}  // namespace clustercert::cli
