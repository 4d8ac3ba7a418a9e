#include "verify/driver/rounding_answer.hpp"

#include "clustercert/errors.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "verify/driver/budget.hpp"
#include "verify/driver/threads.hpp"
#include "verify/rounding/rounding_claim.hpp"
#include "verify/rounding/rule_conditions.hpp"

namespace clustercert::verifier {
namespace {

std::vector<std::vector<std::string>> table_of(const ProvedRule& proved) {
  std::vector<std::vector<std::string>> rows{{"signs", "y1", "y2", "y3", "leaves", "depth"}};
  for (const CheckedBox& box : proved.boxes) {
    std::vector<std::string>& row = rows.emplace_back(1);
    for (const int index : box.pieces) {
      const Piece& piece = proved.rule.pieces[index];
      row[0].push_back(piece.is_positive ? '+' : '-');
      row.push_back("[" + piece.from.get_str() + "," + piece.to.get_str() + "]");
    }
    row.push_back(std::to_string(box.size.leaves));
    row.push_back(std::to_string(box.size.depth));
  }
  return rows;
}

std::string first_difference(const RoundingRule& left, const RoundingRule& right) {
  if (left.alpha != right.alpha) return "alpha";
  if (left.omega != right.omega) return "omega";
  if (left.pieces != right.pieces) return "pieces";
  return left.rules != right.rules ? "rules" : "squares";
}

Report claims_of(const ProvedRule& proved) {
  const RoundingRule& rule = proved.rule;
  const bool keeps_seeds_apart = respects_seeds(rule);
  Report report;
  report.add_line(
      "theorem",
      "This rule has D >= V on every pair and every feasible triangle, so it rounds any "
      "solution of the cluster LP of an unweighted graph to a clustering that costs at most " +
          fraction_with_decimal(rule.alpha) + " times the solution's value.");
  report.add_line("rule", counted(rule.rules.size(), "pivot rule", "pivot rules") + ", " +
                              counted(rule.squares.size(), "square", "squares") + ", omega " +
                              rule.omega.get_str());
  report.add_line("checked", counted(proved.boxes.size(), "box", "boxes") + ", " +
                                 counted(rule.pieces.size(), "pair piece", "pair pieces"));
  report.add_line("seeds", keeps_seeds_apart ? "never joined" : "may be joined");
  report.set_exact("alpha", rule.alpha);
  report.set_count("boxes", proved.boxes.size());
  report.set_count("pairs", rule.pieces.size());
  report.set_flag("respects_seeds", keeps_seeds_apart);
  return report;
}

}  // namespace

Answer answer_about_rule(const Question& question, int threads) {
  if (question.is_covering || question.read != ReadOptions() ||
      !(question.dual + question.start + question.epsilon).empty()) {
    throw InputError("these options go with a graph and its certificate, but no graph is named");
  }
  LineReader lines(question.certificate);
  return answer_about_rule(lines, question.rule, threads);
}

Answer answer_about_rule(LineReader& lines, const std::string& rule_path, int threads) {
  std::optional<RoundingRule> expected;
  if (!rule_path.empty()) {
    LineReader rule_lines(rule_path);
    expected = read_rule(rule_lines);
  }
  const work::Scope counted(budget_for_rounding(lines.stored_size()));
  const OnThreads runner(threads);
  CertificateReader reader(lines, runner);
  if (reader.claim() != "rounding" && reader.accept("instance")) {
    throw InputError(lines.name() + " is about a graph; name that graph too");
  }
  if (reader.claim() != "rounding") reader.reject("unknown claim " + excerpt(reader.claim()));
  const ProvedRule proved = check_rounding(reader);
  if (expected && *expected != proved.rule) {
    throw Rejection(lines.name() + ": the proof is about another rule; they differ in " +
                    first_difference(*expected, proved.rule));
  }
  return {.claims = claims_of(proved), .table = table_of(proved), .work = work::meter};
}

}  // namespace clustercert::verifier
