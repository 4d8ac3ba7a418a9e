#include "certify/bernstein/rounding_proof.hpp"
#include "certify/cli/command.hpp"
#include "certify/cli/status_line.hpp"
#include "certify/cluster/rule.hpp"
#include "core/number_text.hpp"
#include "core/summary.hpp"

namespace clustercert::cli {
namespace {

struct ProveRoundingRequest {
  std::string rule;
  std::string output;
  std::optional<mpq_class> alpha;
  std::optional<mpq_class> omega;
  Resources resources;
};

void report_witness(Report& report, const Witness& witness) {
  std::vector<std::string> values;
  std::string point = "signs " + witness.signs + ", y =";
  for (const mpq_class& y : witness.y) {
    values.push_back(y.get_str());
    point += " " + values.back();
  }
  Report object;
  object.set_text("signs", witness.signs);
  object.set_list("y", values);
  if (witness.t) {
    object.set_exact("t", *witness.t);
    point += ", t = " + witness.t->get_str();
  }
  object.set_exact("slack", witness.slack);
  report.set_object("witness", object);
  report.add_line("witness", point);
  report.add_line("D - V", witness.slack.get_str());
}

Report report_of(const RoundingRule& rule, const RoundingVerdict& verdict) {
  const std::string result = verdict.proof ? "proved" : verdict.witness ? "refuted" : "undecided";
  Report report;
  report.add_line("result", result);
  report.set_text("result", result);
  report.add_line("alpha", fraction_with_decimal(rule.alpha));
  report.set_exact("alpha", rule.alpha);
  report.add_line("boxes", std::to_string(verdict.boxes));
  report.set_count("boxes", verdict.boxes);
  if (verdict.witness) report_witness(report, *verdict.witness);
  if (!verdict.obstacle.empty()) {
    report.add_line("reason", verdict.obstacle);
    report.set_text("reason", verdict.obstacle);
  }
  report_time(report, seconds_since_start());
  return report;
}

int run(const ProveRoundingRequest& request, Console& console) {
  RoundingRule rule = load_rule(request.rule);
  rule.alpha = request.alpha.value_or(rule.alpha);
  rule.omega = request.omega.value_or(rule.omega);
  if (request.omega) check_rule(rule, "the options");
  std::vector<std::string> inputs{request.rule};
  const auto output = open_output(request.output, inputs, console);

  RoundingVerdict verdict;
  request.resources.run([&](const Deadline& deadline) {
    StatusLine status(!console.is_quiet());
    verdict = prove_rounding(rule, deadline, [&](std::size_t settled, std::size_t total) {
      status.set(std::to_string(settled) + " of " + std::to_string(total) +
                 " boxes and pieces proved");
    });
  });
  if (output && verdict.proof) {
    output->write(*verdict.proof);
    output->commit();
  }
  console.print(report_of(rule, verdict));
  return verdict.proof ? 0 : 1;
}

}  // namespace

Command add_prove_rounding(Options app, Console& console) {
  const auto request = std::make_shared<ProveRoundingRequest>();
  const Options command =
      app.subcommand("prove-rounding", "Prove or refute the inequalities of a rounding rule");
  command.text("RULE", "", request->rule, "A rule file; - is standard input").required();
  command.text("-o,--output", "PROOF", request->output,
               "Write the proof; .zst and .gz compress it");
  command.number("--alpha", "A", request->alpha, "The ratio to prove, in place of the rule's");
  command.number("--omega", "W", request->omega,
                 "The share of cluster-based rounding, in place of the rule's");
  request->resources.add_options(command);
  console.add_options(command);
  command.set_footer(
      "Exit code: 0 proved, 1 refuted or undecided, 2 bad usage or a malformed rule.\n\n"
      "Example:\n  clustercert prove-rounding proofs/paper-1.3865.json -o paper.proof");
  return {command, [request, &console] { return run(*request, console); }};
}

}  // namespace clustercert::cli
