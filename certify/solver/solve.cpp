#include "certify/solver/solve.hpp"

#include "certify/base/coarsening.hpp"
#include "certify/base/linear_algebra.hpp"
#include "certify/solver/whole_solver.hpp"
#include "clustercert/errors.hpp"
#include "clustercert/mention.hpp"

namespace clustercert {
namespace {

/// Turns a solution of the coarse instance into one of the original.
void refine_solution(const Instance& instance, const Instance& coarse, Weight factor,
                     SolverResult& solution) {
  const auto refined = [&](const mpq_class& bound) {
    return std::max<mpq_class>(
        0, positive_weight(instance) - factor * (positive_weight(coarse) - bound));
  };
  solution.certificate.coarsening = factor;
  solution.bounds = {clustering_cost(instance, solution.certificate.clustering),
                     refined(solution.bounds.lower_bound), refined(solution.bounds.lp_lower),
                     primal_value(instance, solution.certificate.primal)};
}

}  // namespace

bool resumes_coarse_search(const Instance& instance, const SolverSettings& options,
                           const Checkpoints& checkpoints) {
  return checkpoints.format == CheckpointFormat::kWithoutParts && !options.is_covering &&
         coarsening_factor(instance) > 1;
}

SolverResult solve(const Instance& instance, const SolverSettings& options,
                   const Deadline& deadline, Checkpoints checkpoints) {
  if (options.method == Method::kEllipsoid && options.epsilon.value_or(0) <= 0) {
    throw InputError("the ellipsoid method cannot solve the LP exactly; give an " +
                     mention("epsilon") + " above 0");
  }
  const SerialBlas serial_blas;
  if (!resumes_coarse_search(instance, options, checkpoints))
    return WholeSolver(instance, options, std::move(checkpoints)).run(deadline);

  const Weight factor = coarsening_factor(instance);
  const Instance coarse = coarse_instance(instance, factor);
  SolverSettings scaled = options;
  scaled.uses_parts = false;
  if (options.on_progress) {
    scaled.on_progress = [&](const Standing& now) {
      options.on_progress({now.cost * factor, now.lower_bound * factor, now.proof_bytes});
    };
  }
  SolverResult solution = WholeSolver(coarse, scaled, std::move(checkpoints)).run(deadline);
  if (options.start && clustering_cost(instance, *options.start) <
                           clustering_cost(instance, solution.certificate.clustering)) {
    solution.certificate.clustering = *options.start;
  }
  refine_solution(instance, coarse, factor, solution);
  const Bounds& bounds = solution.bounds;
  const bool has_ended = solution.reached_goal || solution.is_stalled;
  if (options.epsilon) {
    solution.reached_goal = bounds.lp_upper <= (1 + *options.epsilon) * bounds.lp_lower;
  } else if (options.branches) {
    solution.reached_goal = bounds.gap() <= options.gap.value_or(0);
  }
  solution.is_stalled = false;
  if (!has_ended || solution.reached_goal) return solution;

  // Only a search on the true weights can remove what coarsening has lost.
  SolverSettings fine = options;
  fine.start = solution.certificate.clustering;
  SolverResult second = WholeSolver(instance, fine, {}).run(deadline);
  solution.is_stalled = second.is_stalled;
  const bool is_better = second.reached_goal || second.bounds.lower_bound > bounds.lower_bound;
  return std::move(is_better ? second : solution);
}

}  // namespace clustercert
