#include "certify/layers/exact_solve.hpp"

#include <numeric>

#include "certify/base/coarsening.hpp"
#include "certify/base/exact_objective.hpp"
#include "certify/base/linear_algebra.hpp"
#include "certify/base/tuning.hpp"
#include "certify/layers/component_job.hpp"
#include "certify/layers/constraint_repair.hpp"
#include "certify/layers/flow_solver.hpp"
#include "certify/layers/region_solver.hpp"
#include "certify/solver/copy_engine.hpp"

namespace clustercert {
namespace {

/// The search has started from the known clustering, so only the primal and the proof are left.
void keep_better(SolverResult& result, SolverResult known, const SolverSettings& options) {
  Bounds& bounds = result.bounds;
  BoundsCertificate& certificate = result.certificate;
  if (known.bounds.lp_upper < bounds.lp_upper) {
    bounds.lp_upper = known.bounds.lp_upper;
    certificate.primal = std::move(known.certificate.primal);
  }
  if (!ExactLowerBounds{known.bounds.lower_bound, known.bounds.lp_lower}.is_above(
          {bounds.lower_bound, bounds.lp_lower}))
    return;
  if (result.reached_goal && options.epsilon) return;
  bounds.lower_bound = known.bounds.lower_bound;
  bounds.lp_lower = known.bounds.lp_lower;
  certificate.dual = {};
  certificate.trees.clear();
  certificate.packings.clear();
  certificate.regions = std::move(known.certificate.regions);
  if (!options.epsilon && bounds.gap() <= options.gap.value_or(0)) {
    result.reached_goal = true;
    result.is_stalled = false;
  }
}

}  // namespace

bool is_solved_directly(const ExactInstance& instance, const SolverSettings& options) {
  if (!instance.is_plain() || (!options.is_covering && suits_flows(instance))) return false;
  Weight total = 0;
  instance.integers().for_each_pair([&](const Pair& pair) { total += std::abs(pair.weight); });
  if (static_cast<double>(total) > tuning::layers::kMostTotal) return false;
  if (options.is_covering) return coarsening_factor(instance.integers()) == 1;
  return instance.listed_pair_count() > tuning::layers::kMostPairsToCopy ||
         !is_too_fine_for_pivots(instance.integers());
}

SolverResult solve_exactly(const ExactInstance& instance, SolverSettings options,
                           const Deadline& deadline, Checkpoints checkpoints,
                           std::optional<SolverResult> known) {
  if (known && (!options.start || known->bounds.cost < true_cost(instance, *options.start)))
    options.start = known->certificate.clustering;
  const SerialBlas serial_blas;
  SolverResult result =
      Scheduler(division_for(instance, options), options, std::move(checkpoints)).run(deadline);
  if (known) keep_better(result, std::move(*known), options);
  return result;
}

SolverResult result_of_checkpoint(const ExactInstance& instance, const Instance& integers,
                                  const mpq_class& multiplier, SolverSettings options,
                                  Checkpoints checkpoints) {
  options.start.reset();
  SolverResult found = solve(integers, options, Deadline(0), std::move(checkpoints));
  ProvedLayer layer{multiplier,
                    integers,
                    {found.bounds.lp_lower, found.bounds.lower_bound.get_num().get_si()},
                    {}};
  write_proof([&](std::string_view text) { layer.proof += text; }, integers, found.certificate);
  const LayerStack stack(instance);
  const ExactLowerBounds lower = stack.bounds_with(layer);

  SolverResult result;
  BoundsCertificate& kept = result.certificate;
  const std::vector<Pair>& constraints = instance.constraints();
  kept.clustering =
      obeying_constraints(integers, constraints, std::move(found.certificate.clustering));
  kept.primal = obeying_constraints(integers, constraints, std::move(found.certificate.primal));
  VertexSet all(instance.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  kept.regions.push_back({std::move(all), {stack.spelled(std::move(layer))}});
  result.bounds = {true_cost(instance, kept.clustering), lower.clustering, lower.lp,
                   true_value(instance, kept.primal)};
  return result;
}

}  // namespace clustercert
