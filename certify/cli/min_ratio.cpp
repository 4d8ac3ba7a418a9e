#include "certify/separate/min_ratio.hpp"

#include "certify/cli/separation_request.hpp"
#include "core/digest.hpp"
#include "core/dual_file.hpp"
#include "core/number_text.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

int run_min_ratio(SeparationRequest& request, Console& console) {
  const InstanceFile graph = request.open(console);
  LineReader lines = request.question_lines();
  const std::vector<mpq_class> dual = read_dual(lines, graph);
  MinRatio best;
  request.run(
      [&](const SeparationOptions& options, Random& random, const Deadline& deadline) {
        best = minimize_ratio(graph.instance, dual, options, random, deadline);
      },
      console);
  request.certify(
      graph,
      {"min-ratio", question_digest(request.epsilon(), dual), best.set, {}, std::move(best.proof)},
      " (the best ratio so far is " + fraction_with_decimal(best.ratio) + ")");

  Report report;
  report_instance(report, graph);
  report_ratio(report, graph, best.set, best.ratio, best.ratio / (1 + request.epsilon()));
  return finish(report, console);
}

}  // namespace

Command add_min_ratio(Options app, Console& console) {
  const auto request = std::make_shared<SeparationRequest>();
  const Options command =
      app.subcommand("min-ratio", "Find a set within 1+E of the least cost(S)/q(S)");
  request->add_options(command, console, "--dual", "One `label value` line per vertex");
  command.set_footer(
      "Example:\n  clustercert min-ratio graph.gr --dual graph.dual --epsilon 1/100 -o graph.cert");
  return {command, [request, &console] { return run_min_ratio(*request, console); }};
}

}  // namespace clustercert::cli
