#include "certify/methods/branching/branch_and_price.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/base/wire.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/methods/branching/choose_pair.hpp"
#include "certify/methods/branching/leaf_solver.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

/// The tree's proofs are held in memory until the certificate is written.
constexpr std::size_t kMostProofBytes = std::size_t{1} << 30;

}  // namespace

BranchAndPrice::BranchAndPrice(const Instance& component, std::vector<VertexSet> hints,
                               Weight root_bound, std::int64_t root_steps, Weight cost, Offer offer,
                               Ranks* ranks)
    : whole_{component, 0, singleton_clustering(component.vertex_count()), std::move(hints)},
      offer_(std::move(offer)),
      ranks_(ranks),
      cost_(cost),
      root_{root_bound, {}, {}, {}},
      steps_per_proof_(root_steps) {}

std::string BranchAndPrice::save() const { return encode(whole_.hints, root_, proof_bytes_); }

void BranchAndPrice::restore(std::string saved) {
  decode(std::move(saved), whole_.hints, root_, proof_bytes_);
}

Weight BranchAndPrice::bound_of(const Node& node) {
  if (node.children.empty()) return node.proved;
  return std::max(node.proved, std::min(bound_of(node.children[0]), bound_of(node.children[1])));
}

bool BranchAndPrice::run(const std::function<void(Weight)>& on_bound, Random& random,
                         const Deadline& deadline) {
  // One pass is cheapest if it can finish. Otherwise lower targets save what can be saved.
  if (target_ == 0) {
    target_ = cost_;
    const double start = deadline.moment();
    if (!reach_target(root_, whole_, random,
                      deadline.share(bound() + 1 < cost_ ? tuning::time::kFirstTreePass : 1)) &&
        can_finish_pass((deadline.moment() - start) / (proof_count_ + 1), random, deadline))
      reach_target(root_, whole_, random, deadline.share(tuning::time::kRestOfTreePass));
    if (bound() < cost_) prune(root_);
  }
  const auto least_step =
      static_cast<Weight>(typical_weight(whole_.instance) / tuning::branching::kStepsPerWeight);
  for (bool went_on = true; went_on && bound() < cost_;) {
    target_ = bound() + std::max({Weight{1}, least_step,
                                  (cost_ - bound()) / tuning::branching::kStepsPerGap});
    went_on = reach_target(root_, whole_, random, deadline);
    on_bound(bound());
  }
  on_bound(bound());
  return bound() >= cost_ || !deadline.passed();
}

/// The LPs cost little beside their proofs, so it grows the rest of the tree, and counts the
/// leaves.
bool BranchAndPrice::can_finish_pass(double seconds_per_leaf, Random& random,
                                     const Deadline& deadline) {
  if (proof_count_ == 0 || deadline.passed()) return false;
  leaves_to_spare_ = deadline.seconds_left() / seconds_per_leaf;
  const bool fits = reach_target(root_, whole_, random, deadline.share(tuning::time::kTreeSurvey));
  leaves_to_spare_.reset();
  return fits;
}

/// Removes the branches with nothing proved below them, since a lower target needs fewer. Returns
/// whether the node is then a leaf with no proof.
bool BranchAndPrice::prune(Node& node) {
  if (std::ranges::count_if(node.children, prune) == 2) node.children.clear();
  return node.children.empty() && node.proof.empty();
}

bool BranchAndPrice::reach_target(Node& node, Subproblem problem, Random& random,
                                  const Deadline& deadline) {
  node.proved = std::max(node.proved, node.proof.empty() ? problem.offset : 0);
  if (bound_of(node) >= target()) return true;
  if (deadline.passed() || proof_bytes_ > kMostProofBytes) return false;
  if (node.children.empty()) prove_or_branch(node, problem, random, deadline);
  if (node.children.empty() && leaves_to_spare_)
    return --*leaves_to_spare_ > 0 && !deadline.passed();
  if (node.children.empty()) return node.proved >= target();
  if (!reach_target(node.children[0], problem.with_together(node.pair), random, deadline))
    return false;
  problem = problem.with_apart(node.pair);
  if (!reach_target(node.children[1], std::move(problem), random, deadline)) return false;
  // The children now prove more than its own dual did.
  if (!node.proof.empty() && node.proved < bound_of(node)) set_proof(node, 0, "");
  return true;
}

void BranchAndPrice::prove_or_branch(Node& node, Subproblem& problem, Random& random,
                                     const Deadline& deadline) {
  const auto offer = [this](Clustering clustering) {
    return cost_ = offer_(std::move(clustering));
  };
  LeafSolver leaf(problem, {node.proved, target_, cost_, offer, ranks_, !leaves_to_spare_}, random);
  leaf.run_loop(deadline);
  const Counts counts = leaf.take_counts();
  counts_ += counts;
  ++counts_[Counter::kTreeNodes];
  if (auto& proof = leaf.proof()) {
    ++proof_count_;
    steps_per_proof_ = counts[Counter::kRelaxationSteps];
    return set_proof(node, proof->bound, std::move(proof->text));
  }
  if (!leaf.needs_branch()) return;
  using namespace tuning::branching;
  const ColumnGeneration& lp = leaf.lp();
  problem.hints = useful_sets(lp.columns(), lp.solution());
  const std::int64_t trials = std::min(kMostTrials, steps_per_proof_ / kStepsPerTrial);
  if (const auto pair = choose_pair(problem, lp, trials, leaf.shortfall(), random, deadline)) {
    node.pair = *pair;
    node.children.resize(2);
  }
}

void BranchAndPrice::set_proof(Node& node, Weight proved, std::string proof) {
  proof_bytes_ += proof.size() - node.proof.size();
  node.proved = proved;
  node.proof.swap(proof);
}

void BranchAndPrice::move_text(Node& node, Weight bound, std::vector<std::string>& text) {
  if (node.proved >= bound) {
    text.push_back(std::move(node.proof));
    return;
  }
  text.push_back(line_of(keyword::kPair, node.pair.first + 1, node.pair.second + 1) +
                 line_of(keyword::kTogether));
  move_text(node.children[0], bound, text);
  text.push_back(line_of(keyword::kApart));
  move_text(node.children[1], bound, text);
}

std::vector<std::string> BranchAndPrice::take_text() {
  std::vector<std::string> text;
  move_text(root_, bound(), text);
  return text;
}

}  // namespace clustercert
