#include "certify/api/option_tables.hpp"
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

/// The JSON gets a line for each pivot rule and each square, so that people can read it.
FoundRule found_rule(const search::ProvedRule& proved) {
  std::string json = rule_json(proved.rule) + "\n";
  for (const std::string_view start :
       {R"("pieces")", R"("rules")", R"("squares")", R"({"weight")"}) {
    for (auto at = json.find(start); at != std::string::npos; at = json.find(start, at + 3))
      json.insert(at, "\n ");
  }
  return {proved.rule.alpha, std::move(json), Certificate(proved.proof)};
}

/// For options that have been checked, so that their integers are small.
search::Goal goal_of(const RuleSearchOptions& options) {
  search::Goal goal{{static_cast<int>(options.max_rules), static_cast<int>(options.max_squares),
                     static_cast<int>(options.max_pieces)},
                    static_cast<int>(options.digits),
                    options.respect_seeds,
                    options.barrier,
                    options.omega,
                    options.target,
                    {}};
  if (goal.omega >= 1) throw InputError(mention("omega") + " must be below 1");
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
  // Half of the sixth place, so that rounding down gives the nearest decimal.
  constexpr double kHalfPlace = 5e-7;
  const std::string omega = decimal_text(barrier.omega + kHalfPlace, 6, Rounding::kDown);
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
  search::Goal goal = goal_of(checked_options(options));
  if (options.on_better)
    goal.on_better = [&options](const search::ProvedRule& proved) {
      options.on_better(found_rule(proved));
    };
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
