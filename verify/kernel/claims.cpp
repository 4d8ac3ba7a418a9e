#include "verify/kernel/claims.hpp"

#include <algorithm>

#include "verify/kernel/lower_bounds.hpp"
#include "verify/kernel/primal.hpp"
#include "verify/kernel/reductions.hpp"

namespace clustercert::verifier {
namespace {

/// Sets lp_lower and lower_bound.
void check_lower_bounds(CertificateReader& reader, const Instance& instance, bool is_covering,
                        Bounds& bounds) {
  // A packing's dual vector may have negative coordinates, so it proves nothing about covering.
  const LowerBounds lower = reader.version() >= 2 && !is_covering
                                ? check_pivoted_and_packed(reader, instance)
                                : check_pivoted(reader, instance, is_covering).sum();
  bounds.lp_lower = lower.lp;
  bounds.lower_bound = lower.integer;
}

/// Whether a certificate with this word in its `claim` line answers all that is asked.
bool is_answer(const std::string& claim, const GraphQuestion& question) {
  if (question.is_covering)
    return claim == "covering" && !question.dual && !question.asks_insertion();
  if (question.asks_insertion()) return claim == "insertion" && !question.dual;
  return question.dual ? claim == "separation" || claim == "min-ratio" : claim == "bounds";
}

}  // namespace

Claims check_certificate(const LabelledInstance& graph, const GraphQuestion& question,
                         CertificateReader& reader) {
  if (!is_answer(reader.claim(), question)) reader.reject("the claim answers another question");
  const mpq_class epsilon = question.epsilon.value_or(0);
  if (question.dual || question.asks_insertion()) {
    // These compare the costs of single sets, which a cap or a penalty changes.
    if (!graph.instance.capped_pairs().empty() || !graph.instance.constraints().empty())
      throw InputError("the instance has capped pairs or constraints");
    if (question.asks_insertion())
      return InsertionClaim{check_insertion(reader, graph, *question.start, epsilon)};
    if (reader.claim() == "min-ratio")
      return check_min_ratio(reader, graph, *question.dual, epsilon);
    return SeparationClaim{check_separation(reader, graph, *question.dual, epsilon)};
  }
  BoundsClaim claim = check_bounds(reader, graph, question.is_covering);
  if (question.epsilon && claim.bounds.lp_upper > (1 + epsilon) * claim.bounds.lp_lower)
    reader.reject("the LP is not certified within 1 + epsilon");
  if (question.start) claim.start_cost = cost_of(graph.instance, *question.start);
  return claim;
}

BoundsClaim check_bounds(CertificateReader& reader, const LabelledInstance& graph,
                         bool is_covering) {
  const Instance& instance = graph.instance;
  reader.expect_instance(graph);
  const CostedClustering clustering = check_clustering(reader, instance);
  Bounds bounds;
  bounds.cost = clustering.cost;
  bounds.lp_upper = check_primal(reader, instance, is_covering);
  // Coarsening keeps the order of costs only for solutions that cover each vertex exactly once.
  if (!is_covering && reader.accept("coarsen")) {
    const Weight factor = reader.integer(1, Instance::kMaxTotalWeight, "the factor");
    const auto [coarse, offset] = coarsened(instance, factor);
    check_lower_bounds(reader, coarse, false, bounds);
    for (mpq_class* bound : {&bounds.lp_lower, &bounds.lower_bound})
      *bound = std::max<mpq_class>(0, offset + factor * *bound);
  } else {
    check_lower_bounds(reader, instance, is_covering, bounds);
  }
  reader.expect_end();
  require_consistent(bounds);
  return {bounds, bounds.cost == bounds.lower_bound, clustering.cluster_count};
}

void require_consistent(const Bounds& bounds) {
  if (bounds.lower_bound > bounds.cost || bounds.lp_lower > bounds.lp_upper) {
    throw Rejection(
        "a lower bound is above its upper bound, so the verifier itself is at fault; please report "
        "this");
  }
}

}  // namespace clustercert::verifier
