#include "certify/solve.hpp"

#include "certify/coarsening.hpp"
#include "certify/linear_algebra.hpp"
#include "certify/whole_solver.hpp"
#include "clustercert/errors.hpp"

namespace clustercert {

SolverResult solve(const Instance& instance, const SolverSettings& options,
                   const Deadline& deadline, Checkpoints checkpoints) {
  if (options.method == Method::kEllipsoid && options.epsilon.value_or(0) <= 0) {
    throw InputError("the ellipsoid method cannot solve the LP exactly; give an --epsilon above 0");
  }
  const SerialBlas serial_blas;
  const Weight factor = options.is_covering ? 1 : coarsening_factor(instance);
  if (factor == 1) return WholeSolver(instance, options, std::move(checkpoints)).run(deadline);

  const Instance coarse = coarse_instance(instance, factor);
  SolverSettings scaled = options;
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
  if (options.epsilon)
    solution.reached_goal =
        solution.bounds.lp_upper <= (1 + *options.epsilon) * solution.bounds.lp_lower;
  return solution;
}

}  // namespace clustercert
