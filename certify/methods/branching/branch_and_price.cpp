#include "certify/methods/branching/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/methods/branching/choose_pair.hpp"
#include "certify/methods/branching/leaf_solver.hpp"

namespace clustercert {
namespace {

/// The tree's proofs are held in memory until the certificate is written.
constexpr std::size_t kMostProofBytes = std::size_t{1} << 30;

}  // namespace

BranchAndPrice::BranchAndPrice(const Instance& component, PairTree& tree,
                               std::vector<VertexSet> hints, std::int64_t root_steps, Offer offer,
                               Ranks* ranks)
    : whole_{component, 0, singleton_clustering(component.vertex_count()), std::move(hints)},
      root_(tree),
      offer_(std::move(offer)),
      ranks_(ranks),
      proof_bytes_(tree.text_bytes()),
      steps_per_proof_(root_steps) {}

bool BranchAndPrice::is_paused(const Deadline& deadline) const {
  if (leaves_to_spare_) return deadline.passed();
  return work_ >= end_of_turn_ || deadline.passed() ||
         (aims_at_cost_ && root_.proved + 1 < cost_ && deadline.moment() > review_);
}

bool BranchAndPrice::advance(Weight cost, double work, Random& random, const Deadline& deadline) {
  cost_ = cost;
  end_of_turn_ = work_ + work;
  if (aims_at_cost_) aim_at_cost(random, deadline);
  const auto least_step =
      static_cast<Weight>(typical_weight(whole_.instance) / tuning::branching::kStepsPerWeight);
  while (!aims_at_cost_ && root_.bound() < cost_) {
    const Weight bound = root_.bound();
    if (bound >= target_) {
      target_ = bound + std::max({Weight{1}, least_step,
                                  (cost_ - bound) / tuning::branching::kStepsPerGap});
    }
    if (!reach_target(root_, whole_, random, deadline)) return is_paused(deadline);
  }
  return root_.bound() < cost_;
}

/// One pass is cheapest if it can finish. Otherwise lower targets save what can be saved.
void BranchAndPrice::aim_at_cost(Random& random, const Deadline& deadline) {
  using namespace tuning::time;
  if (!begun_) {
    begun_ = deadline.moment();
    review_ = *begun_ + kFirstTreePass * deadline.seconds_left();
  }
  if (reach_target(root_, whole_, random, deadline) || deadline.passed()) return;
  const bool is_due = root_.proved + 1 < cost_ && deadline.moment() > review_;
  if (!is_due && is_paused(deadline)) return;
  if (is_due && !std::exchange(has_had_review_, true) && can_finish_pass(random, deadline)) {
    review_ = deadline.moment() + kBeforeWindUp * deadline.seconds_left();
    return;
  }
  aims_at_cost_ = false;
  target_ = 0;
  prune(root_);
}

/// The LPs cost little beside their proofs, so it grows the rest of the tree, and counts the
/// leaves.
bool BranchAndPrice::can_finish_pass(Random& random, const Deadline& deadline) {
  if (proof_count_ == 0) return false;
  leaves_to_spare_ = deadline.seconds_left() * (proof_count_ + 1) / (deadline.moment() - *begun_);
  const bool fits =
      reach_target(root_, whole_, random, deadline.share(tuning::time::kFirstTreePass));
  leaves_to_spare_.reset();
  return fits;
}

/// Removes the branches with nothing proved below them, since a lower target needs fewer. Returns
/// whether the node is then a leaf with no proof.
bool BranchAndPrice::prune(PairTree& node) {
  if (std::ranges::count_if(node.children, prune) == 2) node.children.clear();
  return node.children.empty() && node.proof.empty();
}

bool BranchAndPrice::reach_target(PairTree& node, Subproblem problem, Random& random,
                                  const Deadline& deadline) {
  node.proved = std::max(node.proved, node.proof.empty() ? problem.offset : 0);
  if (node.bound() >= target()) return true;
  if (is_paused(deadline) || proof_bytes_ > kMostProofBytes) return false;
  if (node.children.empty()) prove_or_branch(node, problem, random, deadline);
  if (node.children.empty() && leaves_to_spare_)
    return --*leaves_to_spare_ > 0 && !deadline.passed();
  if (node.children.empty()) return node.proved >= target();
  const BranchingPair pair{node.first, node.second};
  if (!node.hints.empty()) problem.hints = node.hints;
  if (node.children[0].bound() < target() &&
      !reach_target(node.children[0], problem.with_together(pair), random, deadline))
    return false;
  problem = problem.with_apart(pair);
  if (!reach_target(node.children[1], std::move(problem), random, deadline)) return false;
  node.hints = {};
  // The children now prove more than its own dual did.
  if (!node.proof.empty() && node.proved < node.bound()) set_proof(node, 0, "");
  return true;
}

void BranchAndPrice::prove_or_branch(PairTree& node, const Subproblem& problem, Random& random,
                                     const Deadline& deadline) {
  const auto offer = [this](Clustering clustering) {
    return cost_ = offer_(std::move(clustering));
  };
  LeafSolver leaf(problem, {node.proved, target_, cost_, offer, ranks_, !leaves_to_spare_}, random);
  leaf.run(deadline);
  const Counts counts = leaf.take_counts();
  counts_ += counts;
  ++counts_[Counter::kTreeNodes];
  const double rows = problem.instance.vertex_count() / 2.0 + tuning::relaxation::kFixedRows;
  work_ += leaf.lp().work() + rows * rows * static_cast<double>(counts[Counter::kRelaxationSteps]);
  if (auto& proof = leaf.proof()) {
    ++proof_count_;
    steps_per_proof_ = counts[Counter::kRelaxationSteps];
    return set_proof(node, proof->bound, std::move(proof->text));
  }
  if (!leaf.needs_branch()) return;
  using namespace tuning::branching;
  const ColumnGeneration& lp = leaf.lp();
  Subproblem solved = problem;
  solved.hints = useful_sets(lp.columns(), lp.solution());
  const std::int64_t trials = std::min(kMostTrials, steps_per_proof_ / kStepsPerTrial);
  if (const auto pair = choose_pair(solved, lp, trials, leaf.shortfall(), random, deadline)) {
    node.first = pair->first;
    node.second = pair->second;
    node.hints = std::move(solved.hints);
    node.children.resize(2);
  }
}

void BranchAndPrice::set_proof(PairTree& node, Weight proved, std::string proof) {
  proof_bytes_ += proof.size() - node.proof.size();
  node.proved = proved;
  node.proof.swap(proof);
}

}  // namespace clustercert
