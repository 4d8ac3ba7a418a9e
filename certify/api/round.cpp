#include "certify/api/arguments.hpp"
#include "certify/api/capped_pairs.hpp"
#include "certify/api/constraint_repair.hpp"
#include "certify/cluster/rounding.hpp"
#include "certify/cluster/rule.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/proof/certificate.hpp"
#include "clustercert/rounding.hpp"
#include "core/formats/primal_file.hpp"
#include "core/program/summary.hpp"

namespace clustercert {

Rounded round_primal(const Graph& graph, Primal primal, const RoundOptions& options) {
  const InstanceFile& data = graph.data();
  const Instance& instance = data.instance;
  for (WeightedSet& set : primal) {
    require_vertices(data, set.members);
    set.weight = canonical(set.weight);
  }
  PrimalFile given = feasible_primal(std::move(primal), data, "the primal");
  require_constraints_obeyed(data, given.primal);
  if (options.on_note && !given.notice.empty()) options.on_note(given.notice);
  const RoundingRule rule = rule_for(instance, options.rule);

  Random random(options.random_seed);
  const Clustering clustering = obeying_constraints(
      instance, renumbered(options.randomized ? round_randomly(instance, given.primal, rule, random)
                                              : round_derandomized(instance, given.primal, rule)));
  const mpq_class cost = true_cost(instance, clustering) * data.unit;
  const mpq_class value = true_value(instance, given.primal) * data.unit;

  Report report;
  report_instance(report, data);
  report_reading(report, data);
  report.add_line("cost", amount_text(cost, data.unit, Rounding::kUp));
  report.set_exact("cost", cost);
  report.add_line("LP value", amount_text(value, data.unit, Rounding::kUp));
  report.set_exact("lp_upper", value);
  // The alpha of any other rule is only a claim, and the theorem knows no constraints but seeds.
  if (is_unweighted(instance) && !data.true_weights && instance.constraints().empty() &&
      rule == default_rule(!instance.seeds().empty())) {
    report.add_line("guarantee", "at most " + decimal_text(rule.alpha, 4, Rounding::kUp) +
                                     " times the LP value" +
                                     (options.randomized ? " on average" : ""));
  }
  const auto clusters = graph.clusters(clustering);
  report_cluster_count(report, clusters.size());
  if (data.modularity_ceiling) {
    const mpq_class modularity = modularity_at(data, cost / data.unit);
    report.add_line("modularity", modularity_text(modularity));
    report.set_exact("modularity", modularity);
  }
  report.set_lists("clusters", clusters);

  const auto kept = std::make_shared<const BoundsCertificate>(BoundsCertificate{
      clustering, std::move(given.primal), trivial_proof(instance, whole_embedding(instance))});
  return {clustering, cost, value, Certificate([graph, kept](const TextSink& sink) {
            write_certificate(sink, graph.data(), *kept);
          }),
          Summary(std::move(report))};
}

}  // namespace clustercert
