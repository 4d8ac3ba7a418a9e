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
                               Weight root_bound, Weight cost, Offer offer, Ranks* ranks)
    : whole_{component, 0, singleton_clustering(component.vertex_count()), std::move(hints)},
      offer_(std::move(offer)),
      ranks_(ranks),
      cost_(cost),
      root_{root_bound, {}, {}, {}} {}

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
    reach_target(root_, whole_, random,
                 deadline.share(bound() + 1 < cost_ ? tuning::time::kFirstTreePass : 1));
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

bool BranchAndPrice::reach_target(Node& node, Subproblem problem, Random& random,
                                  const Deadline& deadline) {
  node.proved = std::max(node.proved, node.proof.empty() ? problem.offset : 0);
  if (bound_of(node) >= target()) return true;
  if (deadline.passed() || proof_bytes_ > kMostProofBytes) return false;
  if (node.children.empty()) prove_or_branch(node, problem, random, deadline);
  if (node.children.empty()) return node.proved >= target();
  if (!reach_target(node.children[0], problem.with_together(node.pair), random, deadline))
    return false;
  problem = problem.with_apart(node.pair);
  if (!reach_target(node.children[1], std::move(problem), random, deadline)) return false;
  // The children now prove more than its own dual did.
  if (!node.proof.empty() && node.proved < target()) set_proof(node, 0, "");
  return true;
}

void BranchAndPrice::prove_or_branch(Node& node, Subproblem& problem, Random& random,
                                     const Deadline& deadline) {
  const auto offer = [this](Clustering clustering) {
    return cost_ = offer_(std::move(clustering));
  };
  LeafSolver leaf(problem, {node.proved, target_, cost_, offer, ranks_}, random);
  leaf.run_loop(deadline);
  counts_ += leaf.take_counts();
  ++counts_[Counter::kTreeNodes];
  if (auto& proof = leaf.proof()) return set_proof(node, proof->bound, std::move(proof->text));
  if (!leaf.needs_branch()) return;
  const ColumnGeneration& lp = leaf.lp();
  if (const auto pair = choose_pair(problem.instance, lp.columns(), lp.solution())) {
    problem.hints = useful_sets(lp.columns(), lp.solution());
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
