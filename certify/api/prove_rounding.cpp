#include "certify/api/option_tables.hpp"
#include "certify/api/workplace.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/rules/bernstein/rounding_proof.hpp"
#include "clustercert/rounding.hpp"
#include "core/io/number_text.hpp"
#include "core/program/report.hpp"

namespace clustercert {
namespace {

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
  return report;
}

}  // namespace

ProofResult prove_rounding(const std::string& rule_path, const ProofOptions& options) {
  Workplace workplace(options.effort);
  const auto rule = std::make_shared<RoundingRule>(load_rule(rule_path));
  const ProofOptions checked = checked_options(options);
  if (checked.alpha) rule->alpha = *checked.alpha;
  if (checked.omega) {
    rule->omega = *checked.omega;
    check_rule(*rule, "the options");
  }
  RoundingVerdict verdict;
  workplace.run([&](const Deadline& deadline) {
    verdict = prove_rounding(*rule, deadline, options.on_progress);
  });
  using enum ProofResult::Outcome;
  return {verdict.proof     ? kProved
          : verdict.witness ? kRefuted
                            : kUndecided,
          rule->alpha, verdict.proof ? Certificate(*verdict.proof) : Certificate(),
          Summary(report_of(*rule, verdict)), rule};
}

}  // namespace clustercert
