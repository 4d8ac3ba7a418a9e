#include "verify/question.hpp"

#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"
#include "core/formats/clustering_file.hpp"
#include "core/formats/dual_file.hpp"
#include "core/io/number_text.hpp"
#include "core/io/text.hpp"
#include "core/program/summary.hpp"
#include "verify/bounds_claim.hpp"
#include "verify/primal.hpp"
#include "verify/rounding/rounding_answer.hpp"
#include "verify/separation_claims.hpp"

namespace clustercert::verifier {
namespace {

/// Without an accuracy, a start is only a clustering to hold against the bound.
bool asks_insertion(const GraphQuestion& question) { return question.start && question.epsilon; }

/// The options say what is asked, and the certificate must be of a kind that answers it.
void require_claim(const CertificateReader& reader, const GraphQuestion& question) {
  const std::string& claim = reader.claim();
  const bool takes_dual = claim == "separation" || claim == "min-ratio";
  const std::string needs = takes_dual             ? mention("dual")
                            : claim == "insertion" ? mention("start") + " and " + mention("epsilon")
                            : claim == "covering"  ? mention("covering")
                                                   : "";
  if (needs.empty() && claim != "bounds")
    reader.reject("the claim " + excerpt(claim) + " is not one about a graph");
  std::string given = question.dual ? mention("dual") : "";
  given += asks_insertion(question) ? mention("start") + " and " + mention("epsilon") : "";
  given += question.is_covering ? mention("covering") : "";
  if (given == needs) return;
  reader.reject("the claim " + excerpt(claim) + " answers another question; it is checked " +
                (needs.empty()
                     ? "without " + mention("dual") + " or " + mention("covering") +
                           ", and not with both " + mention("start") + " and " + mention("epsilon")
                     : "with " + needs));
}

void check_claims(Answer& result, CertificateReader& reader, const InstanceFile& graph,
                  const GraphQuestion& question) {
  Report& report = result.claims;
  const mpq_class epsilon = question.epsilon.value_or(0);
  if (asks_insertion(question)) {
    const auto found = check_insertion(reader, graph, *question.start, epsilon);
    return found ? report_improving(report, graph, found->members, found->amount)
                 : report_stable(report, epsilon);
  }
  if (!question.dual) {
    const Bounds& bounds = result.bounds.emplace(check_bounds(reader, graph, question.is_covering));
    if (question.epsilon && bounds.lp_upper > (1 + epsilon) * bounds.lp_lower)
      reader.reject("the LP is not certified within 1 + epsilon");
    report_bounds(report, bounds, graph.unit, question.is_covering);
    if (question.start)
      report_start(report, cost_of(graph.instance, *question.start), bounds, graph.unit);
    report_other_objectives(report, bounds, graph);
    return;
  }
  const std::vector<mpq_class>& dual = *question.dual;
  if (reader.claim() == "min-ratio") {
    const BestRatio best = check_min_ratio(reader, graph, dual, epsilon);
    return report_ratio(report, graph, best.members, best.ratio, best.lower_bound);
  }
  const auto found = check_separation(reader, graph, dual, epsilon);
  return found ? report_violated(report, graph, found->members, found->amount)
               : report_feasible(report, epsilon);
}

}  // namespace

Report verified_report() {
  Report report;
  report.add_line("verdict", "verified");
  report.set_text("verdict", "verified");
  return report;
}

Answer answer(const InstanceFile& graph, LineReader& certificate, const GraphQuestion& question,
              int threads) {
  if (question.dual && !question.epsilon)
    throw InputError(mention("dual") + " needs the " + mention("epsilon") +
                     " that made the certificate");
  if (question.dual || asks_insertion(question)) require_true_weights(graph);
  CertificateReader reader(certificate, threads);
  require_claim(reader, question);
  Answer result{{}, graph.notice, {}};
  report_instance(result.claims, graph);
  check_claims(result, reader, graph, question);
  return result;
}

Answer answer(const Question& question, int threads) {
  if (question.graph.empty()) return answer_about_rule(question, threads);
  if (!question.rule.empty())
    throw InputError("a rule goes with a rounding proof, not with a graph");
  const InstanceFile graph = read_instance(question.graph, question.read);
  GraphQuestion asked{{}, {}, {}, question.is_covering};
  if (!question.epsilon.empty())
    asked.epsilon = nonnegative_number(mention("epsilon"), question.epsilon);
  if (!question.start.empty()) {
    LineReader lines(question.start);
    asked.start = read_clustering(lines, graph);
  }
  if (!question.dual.empty()) {
    LineReader lines(question.dual);
    asked.dual = read_dual(lines, graph);
  }
  LineReader lines(question.certificate);
  return answer(graph, lines, asked, threads);
}

}  // namespace clustercert::verifier
