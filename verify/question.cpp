#include "verify/question.hpp"

#include "core/clustering_file.hpp"
#include "core/dual_file.hpp"
#include "core/errors.hpp"
#include "core/number_text.hpp"
#include "core/summary.hpp"
#include "core/text.hpp"
#include "verify/bounds_claim.hpp"
#include "verify/primal.hpp"
#include "verify/rounding/rounding_answer.hpp"
#include "verify/separation_claims.hpp"

namespace clustercert::verify {
namespace {

std::optional<mpq_class> epsilon_of(const Question& question) {
  if (question.epsilon.empty()) {
    if (question.dual.empty()) return std::nullopt;
    throw InputError("--dual needs the --epsilon that made the certificate");
  }
  return nonnegative_number("--epsilon", question.epsilon);
}

/// Without an accuracy, a start is only a clustering to hold against the bound.
bool asks_insertion(const Question& question) {
  return !question.start.empty() && !question.epsilon.empty();
}

/// The options say what is asked, and the certificate must be of a kind that answers it.
void require_claim(const CertificateReader& reader, const Question& question) {
  const std::string& claim = reader.claim();
  const bool takes_dual = claim == "separation" || claim == "min-ratio";
  const std::string needs = takes_dual             ? "--dual"
                            : claim == "insertion" ? "--start and --epsilon"
                            : claim == "covering"  ? "--covering"
                                                   : "";
  if (needs.empty() && claim != "bounds")
    reader.reject("the claim " + excerpt(claim) + " is not one about a graph");
  std::string given = question.dual.empty() ? "" : "--dual";
  given += asks_insertion(question) ? "--start and --epsilon" : "";
  given += question.is_covering ? "--covering" : "";
  if (given == needs) return;
  reader.reject("the claim " + excerpt(claim) + " answers another question; it is checked " +
                (needs.empty()
                     ? "without --dual or --covering, and not with both --start and --epsilon"
                     : "with " + needs));
}

void report_claims(Report& report, CertificateReader& reader, const InstanceFile& graph,
                   const Question& question) {
  const std::optional<mpq_class> given = epsilon_of(question);
  require_claim(reader, question);
  const mpq_class epsilon = given.value_or(0);
  std::optional<Clustering> start;
  if (!question.start.empty()) {
    LineReader lines(question.start);
    start = read_clustering(lines, graph);
  }
  if (start && given) {
    const auto found = check_insertion(reader, graph, *start, epsilon);
    return found ? report_improving(report, graph, found->members, found->amount)
                 : report_stable(report, epsilon);
  }
  if (question.dual.empty()) {
    const Bounds bounds = check_bounds(reader, graph, question.is_covering);
    if (given && bounds.lp_upper > (1 + epsilon) * bounds.lp_lower)
      reader.reject("the LP is not certified within 1 + epsilon");
    report_bounds(report, bounds, graph.unit, question.is_covering);
    if (start) report_start(report, cost_of(graph.instance, *start), bounds, graph.unit);
    if (graph.positive_total) report_value(report, bounds, graph.unit, *graph.positive_total);
    return;
  }
  LineReader lines(question.dual);
  const std::vector<mpq_class> dual = read_dual(lines, graph);
  if (reader.claim() == "min-ratio") {
    const BestRatio best = check_min_ratio(reader, graph, dual, epsilon);
    return report_ratio(report, graph, best.members, best.ratio, best.lower_bound);
  }
  const auto found = check_separation(reader, graph, dual, epsilon);
  return found ? report_violated(report, graph, found->members, found->amount)
               : report_feasible(report, epsilon);
}

}  // namespace

Answer answer(const Question& question, int threads) {
  if (question.graph.empty()) return answer_about_rule(question);
  if (!question.rule.empty())
    throw InputError("a rule goes with a rounding proof, not with a graph");
  const InstanceFile graph = read_instance(question.graph, question.read);
  LineReader lines(question.certificate);
  CertificateReader reader(lines, threads);
  Answer result{{}, graph.notice, {}};
  report_instance(result.claims, graph);
  report_claims(result.claims, reader, graph, question);
  return result;
}

}  // namespace clustercert::verify
