#include "certify/methods/dense/merged_case.hpp"

#include <algorithm>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/methods/dense/choose_pair.hpp"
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

/// Solves the LP of one case, and proves its dual if that reaches the target.
class LeafSolver {
 public:
  LeafSolver(const Subproblem& problem, Case::Task& task, Random& random);

  /// Returns whether the case needs a branch.
  bool run(const Deadline& deadline);

  /// By how much the LP's bound must rise to leave a proof some room.
  double shortfall() const;
  const ColumnGeneration& lp() const { return lp_; }
  /// Without a pair.
  Case::Outcome take_outcome();

 private:
  /// Returns the violated sets that it has met, which pricing has missed.
  std::vector<VertexSet> prove_prices(const Deadline& deadline);
  /// The greatest sum of prices that proves the bound.
  mpq_class allowance(Weight bound) const;
  /// Whether the prices reach the bound, with the least room that makes a proof worth trying.
  bool reaches(Weight bound) const;

  const Subproblem& problem_;
  Case::Task& task_;
  Random& random_;
  Weight cost_of_singletons_;
  double accuracy_;
  Ceilings no_ceilings_;
  ColumnGeneration lp_;
  Case::Outcome outcome_;
};

LeafSolver::LeafSolver(const Subproblem& problem, Case::Task& task, Random& random)
    : problem_(problem),
      task_(task),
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
  return lp_.solution().price_total + accuracy_ - allowance(task_.target()).get_d();
}

std::vector<VertexSet> LeafSolver::prove_prices(const Deadline& deadline) {
  const Instance& instance = problem_.instance;
  // A leaf that reaches the cost need not be proved again in a later pass.
  const Weight aim = reaches(task_.cost) ? task_.cost : task_.target();
  const auto prices = spread_prices(instance, lp_.solution().prices, allowance(aim), false);
  ProofAttempt attempt =
      clustercert::prove_prices(instance, whole_embedding(instance), prices, Remedy::kStop,
                                {task_.best.options().ranks, {}}, deadline);
  outcome_.counts += attempt.counts;
  const Weight bound = cost_of_singletons_ - floor_of(sum_of(attempt.proof.prices)).get_si();
  if (bound >= task_.target()) outcome_.proof = {bound, dual_text(instance, attempt.proof)};
  return std::move(attempt.violated);
}

bool LeafSolver::run(const Deadline& deadline) {
  using namespace tuning::branching;
  while (true) {
    lp_.converge({allowance(task_.cost).get_d() - kAmpleRoom * accuracy_, accuracy_},
                 accuracy_ / kTolerancesPerAccuracy, random_, deadline);
    if (deadline.passed()) return false;
    const Clustering rounded = greedy_clustering(lp_.columns(), lp_.solution());
    task_.offer(expanded(problem_, descend(problem_.instance, rounded, random_, deadline)));
    if (task_.proved >= task_.target()) return false;
    if (!reaches(task_.target())) return true;
    if (!task_.proves) return false;
    const std::vector<VertexSet> violated = prove_prices(deadline);
    if (outcome_.proof || violated.empty()) return false;
    if (lp_.add_sets(violated) == 0) return true;
  }
}

Case::Outcome LeafSolver::take_outcome() {
  outcome_.counts += lp_.take_counts();
  const double rows = problem_.instance.vertex_count() / 2.0 + tuning::relaxation::kFixedRows;
  const auto steps = static_cast<double>(outcome_.counts[Counter::kRelaxationSteps]);
  outcome_.work = lp_.work() + rows * rows * steps;
  return std::move(outcome_);
}

}  // namespace

MergedCase::MergedCase(const Instance& component, std::vector<VertexSet> hints)
    : problem_{component, 0, singleton_clustering(component.vertex_count()), std::move(hints)} {}

Case::Outcome MergedCase::solve(Task& task, Random& random, const Deadline& deadline) {
  using namespace tuning::branching;
  const std::int64_t trials = std::min(kMostTrials, task.steps_per_proof / kStepsPerTrial);
  LeafSolver leaf(problem_, task, random);
  const bool needs_branch = leaf.run(deadline);
  Outcome outcome = leaf.take_outcome();
  if (!needs_branch) return outcome;
  problem_.hints = useful_sets(leaf.lp().columns(), leaf.lp().solution());
  outcome.pair = choose_pair(problem_, leaf.lp(), trials, leaf.shortfall(), random, deadline);
  return outcome;
}

std::unique_ptr<Case> MergedCase::child(BranchingPair pair, bool is_together) const {
  return std::make_unique<MergedCase>(is_together ? problem_.with_together(pair)
                                                  : problem_.with_apart(pair));
}

}  // namespace clustercert
