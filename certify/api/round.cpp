#include "certify/api/arguments.hpp"
#include "certify/api/guarantee.hpp"
#include "certify/base/exact_objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/layers/constraint_repair.hpp"
#include "certify/layers/integer_weights.hpp"
#include "certify/proof/certificate.hpp"
#include "clustercert/errors.hpp"
#include "clustercert/rounding.hpp"
#include "core/formats/contradictions.hpp"
#include "core/formats/primal_file.hpp"
#include "core/io/text.hpp"
#include "core/model/spelled_out.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace {

void require_constraints_obeyed(const LabelledInstance& graph, const Primal& primal) {
  const std::optional<Pair> broken = constraint_broken_by(primal, graph.instance.constraints());
  if (!broken) return;
  throw InputError("a set of the primal holds " + excerpt(graph.labels[broken->first]) +
                   (broken->weight > 0 ? " without " : " and ") +
                   excerpt(graph.labels[broken->second]) + ", which must be " +
                   (broken->weight > 0 ? "together" : "apart"));
}

/// Rounding only chooses by the weights, so integers near them serve.
Instance integers_for_rounding(const ExactInstance& instance) {
  if (instance.is_plain()) return instance.integers();
  Clustering forced = linked_clustering(instance.vertex_count(), instance.constraints());
  return approximation_of(instance, forced, tuning::layers::kCapOverCostForLp,
                          tuning::layers::kMostTotal)
      .weights;
}

}  // namespace

Rounded round_primal(const Graph& graph, Primal primal, const RoundOptions& options) {
  const InstanceFile& data = graph.data();
  const Instance instance = integers_for_rounding(spelled_out(data.instance, "rounding"));
  for (WeightedSet& set : primal) {
    require_vertices(data, set.members);
    set.weight = canonical(set.weight);
  }
  PrimalFile given = feasible_primal(std::move(primal), data, "the primal");
  require_constraints_obeyed(data, given.primal);
  if (options.on_note && !given.note.empty()) options.on_note(given.note);
  const RoundingRule rule = rule_for(instance, options.rule);

  Random random(options.random_seed);
  const Clustering clustering = obeying_constraints(
      instance, data.instance.constraints(),
      renumbered(options.randomized ? round_randomly(instance, given.primal, rule, random)
                                    : round_derandomized(instance, given.primal, rule)));
  const mpq_class cost = true_cost(data.instance, clustering) * data.unit;
  const mpq_class value = true_value(data.instance, given.primal) * data.unit;

  Report report;
  report_instance(report, data);
  report_reading(report, data);
  if (!data.is_for_modularity()) {
    report.add_line("cost", amount_text(cost, data.grain(), Rounding::kUp));
    report.add_line("LP value", amount_text(value, data.grain(), Rounding::kUp));
  }
  report.set_exact("cost", cost);
  report.set_exact("lp_upper", value);
  report_lp_ratio(report, cost, value);
  if (is_of_the_paper(data)) {
    report_guarantee(report, cost, value, rule.alpha);
    if (options.randomized) report.extend_line("LP ratio", ", which bounds only the mean");
  }
  const auto clusters = graph.clusters(clustering);
  report_cluster_count(report, clusters.size());
  if (data.is_for_modularity()) {
    const mpq_class modularity = modularity_at(data, cost / data.unit);
    report.add_line("modularity", modularity_text(modularity));
    report.add_line("LP value",
                    "a modularity of " + modularity_text(modularity_at(data, value / data.unit)));
    report.set_exact("modularity", modularity);
  }
  report.set_lists("clusters", clusters);

  const auto kept = std::make_shared<const BoundsCertificate>(
      BoundsCertificate{clustering, std::move(given.primal), {}});
  return {clustering, cost, value, Certificate([graph, kept](const TextSink& sink) {
            write_certificate(sink, graph.data(), *kept);
          }),
          Summary(std::move(report))};
}

}  // namespace clustercert
