#include "certify/methods/branching/leaf_solver.hpp"

#include <algorithm>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/pivots/prices_to_prove.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/proof/certificate.hpp"

namespace clustercert {
namespace {

Clustering expanded(const Subproblem& problem, const Clustering& clustering) {
  Clustering result;
  for (const Vertex holder : problem.holders) result.push_back(clustering[holder]);
  return result;
}

}  // namespace

LeafSolver::LeafSolver(const Subproblem& problem, Task task, Random& random)
    : problem_(problem),
      task_(std::move(task)),
      random_(random),
      cost_of_singletons_(problem.offset + positive_weight(problem.instance)),
      accuracy_(tuning::branching::kAccuracy *
                std::max(1.0, typical_weight(problem.instance) / tuning::branching::kLightWeight)),
      lp_(problem.instance, singleton_clustering(problem.instance.vertex_count()), no_ceilings_) {
  lp_.add_sets(problem.hints);
}

/// Costs are integers, so anything less than one unit more still proves the bound.
mpq_class LeafSolver::allowance(Weight bound) const {
  return cost_of_singletons_ - bound + fraction(1023, 1024);
}

bool LeafSolver::reaches(Weight bound) const {
  return lp_.solution().price_total + accuracy_ / tuning::branching::kAccuraciesPerRoom <=
         allowance(bound).get_d();
}

double LeafSolver::shortfall() const {
  return lp_.solution().price_total + accuracy_ - allowance(target()).get_d();
}

bool LeafSolver::solve_master(const Deadline& deadline) {
  using namespace tuning::branching;
  lp_.converge({allowance(task_.cost).get_d() - kAmpleRoom * accuracy_, accuracy_},
               accuracy_ / kTolerancesPerAccuracy, random_, deadline);
  if (deadline.passed()) return false;
  const Clustering rounded = greedy_clustering(lp_.columns(), lp_.solution());
  task_.cost =
      task_.offer(expanded(problem_, descend(problem_.instance, rounded, random_, deadline)));
  if (task_.proved >= target()) return false;
  needs_branch_ = !reaches(target());
  return !needs_branch_ && task_.proves;
}

std::vector<VertexSet> LeafSolver::prove_prices(const Deadline& deadline) {
  const Instance& instance = problem_.instance;
  // A leaf that reaches the cost need not be proved again in a later pass.
  const Weight aim = reaches(task_.cost) ? task_.cost : target();
  const auto prices = spread_prices(instance, lp_.solution().prices, allowance(aim), false);
  ProofAttempt attempt = clustercert::prove_prices(instance, whole_embedding(instance), prices,
                                                   Remedy::kStop, {task_.ranks, {}}, deadline);
  counts_ += attempt.counts;
  const Weight bound = cost_of_singletons_ - floor_of(sum_of(attempt.proof.prices)).get_si();
  if (bound >= target()) proof_ = {bound, dual_text(instance, attempt.proof)};
  return std::move(attempt.violated);
}

void LeafSolver::run(const Deadline& deadline) {
  while (!deadline.passed() && solve_master(deadline)) {
    const std::vector<VertexSet> violated = prove_prices(deadline);
    if (proof_ || violated.empty()) return;
    needs_branch_ = lp_.add_sets(violated) == 0;
    if (needs_branch_) return;
  }
}

}  // namespace clustercert
