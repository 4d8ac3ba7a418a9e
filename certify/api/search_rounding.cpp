#include "certify/api/arguments.hpp"
#include "certify/api/workplace.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/rules/search/rule_search.hpp"
#include "clustercert/errors.hpp"
#include "clustercert/rule_search.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/program/report.hpp"

namespace clustercert {
namespace {

int in_range(const std::string& option, std::int64_t value, int least, int most) {
  if (least <= value && value <= most) return static_cast<int>(value);
  throw InputError(option + " takes a number from " + std::to_string(least) + " to " +
                   std::to_string(most));
}

/// Each pivot rule and each square gets a line.
FoundRule found_rule(const search::ProvedRule& proved) {
  std::string json = rule_json(proved.rule) + "\n";
  for (const std::string_view start :
       {R"("pieces")", R"("rules")", R"("squares")", R"({"weight")"}) {
    for (auto at = json.find(start); at != std::string::npos; at = json.find(start, at + 3))
      json.insert(at, "\n ");
  }
  return {proved.rule.alpha, std::move(json), Certificate(proved.proof)};
}

search::Goal goal_of(const RuleSearchOptions& options) {
  search::Goal goal{{in_range("--max-rules", options.max_rules, 1, 200),
                     in_range("--max-squares", options.max_squares, 0, 200),
                     in_range("--max-pieces", options.max_pieces, 2, 200)},
                    in_range("--digits", options.digits, 1, 9),
                    options.respect_seeds,
                    options.barrier,
                    {},
                    {},
                    {}};
  if (options.omega) goal.omega = checked_nonnegative("--omega", *options.omega);
  if (goal.omega >= 1) throw InputError("--omega must be below 1");
  if (options.target) goal.target = checked_nonnegative("--target", *options.target);
  if (options.on_better)
    goal.on_better = [&options](const search::ProvedRule& proved) {
      options.on_better(found_rule(proved));
    };
  return goal;
}

void report_best(Report& report, const RoundingRule& rule) {
  report.add_line("alpha", fraction_with_decimal(rule.alpha));
  report.set_exact("alpha", rule.alpha);
  report.add_line("rule", counted(rule.rules.size(), "pivot rule", "pivot rules") + ", " +
                              counted(rule.squares.size(), "square", "squares") + ", " +
                              counted(rule.pieces.size(), "piece", "pieces") + ", omega " +
                              decimal_text(rule.omega, 6, Rounding::kDown));
  report.set_exact("omega", rule.omega);
  report.set_count("rules", rule.rules.size());
  report.set_count("squares", rule.squares.size());
  report.set_count("pieces", rule.pieces.size());
  report.set_flag("respects_seeds", respects_seeds(rule));
}

void report_barrier(Report& report, const search::Barrier& barrier) {
  const std::string alpha = decimal_text(barrier.alpha, 4, Rounding::kDown);
  const std::string omega = decimal_text(barrier.omega + 5e-7, 6, Rounding::kDown);
  const char* worth = 3 * barrier.alpha < 4 ? "; it has not settled, and is under the known 4/3"
                                            : "; numerical, not proved";
  report.add_line("barrier", alpha + " at omega " + omega + worth);
  Report object;
  object.set_exact("alpha", parse_number(alpha).value_or(0));
  object.set_exact("omega", parse_number(omega).value_or(0));
  object.set_flag("proved", false);
  report.set_object("barrier", object);
}

}  // namespace

RuleSearchResult search_rounding(const RuleSearchOptions& options) {
  Workplace workplace(options.effort);
  const search::Goal goal = goal_of(options);
  const RoundingRule start = options.start.empty() ? paper_rule() : load_rule(options.start);
  Random random(options.random_seed);
  search::Outcome outcome;
  workplace.run([&](const Deadline& deadline) {
    outcome = search::search_rules(start, goal, random, deadline);
  });

  Report report;
  report.add_line("result", outcome.best ? "proved" : "undecided");
  report.set_text("result", outcome.best ? "proved" : "undecided");
  if (outcome.best) report_best(report, outcome.best->rule);
  if (outcome.barrier) report_barrier(report, *outcome.barrier);
  if (!outcome.is_complete) report.add_line("stopped", "before the search had ended");
  report.set_flag("complete", outcome.is_complete);
  return {outcome.best ? std::optional(found_rule(*outcome.best)) : std::nullopt,
          outcome.barrier ? outcome.barrier->distribution : "", Summary(std::move(report))};
}

}  // namespace clustercert
