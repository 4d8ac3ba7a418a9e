#include "certify/methods/tree/tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert {
namespace {

/// The tree's proofs are held in memory until the certificate is written.
constexpr std::size_t kMostProofBytes = std::size_t{1} << 30;

}  // namespace

Tree::Tree(ComponentRun& run, PairTree& root, std::unique_ptr<Case> whole, std::int64_t root_steps)
    : run_(run),
      root_(root),
      least_step_(static_cast<Weight>(typical_weight(run.best.instance()) /
                                      tuning::branching::kStepsPerWeight)),
      proof_bytes_(root.text_bytes()),
      steps_per_proof_(root_steps) {
  path_.push_back({&root, std::move(whole)});
}

bool Tree::is_paused(const Deadline& deadline) const {
  if (leaves_to_spare_) return deadline.passed();
  return work_ >= end_of_turn_ || deadline.passed() ||
         (aims_at_cost_ && root_.proved + 1 < cost() && deadline.moment() > review_);
}

bool Tree::advance(double work, const Deadline& deadline) {
  PhaseTimer timer(run_, Phase::kBranching);
  end_of_turn_ = work_ + work;
  const bool can_go_on = run_passes(deadline);
  timer.end(std::exchange(counts_, {}));
  return can_go_on;
}

bool Tree::run_passes(const Deadline& deadline) {
  if (aims_at_cost_) aim_at_cost(deadline);
  while (!aims_at_cost_ && root_.bound() < cost()) {
    const Weight bound = root_.bound();
    if (bound >= target_) {
      target_ = bound + std::max({Weight{1}, least_step_,
                                  (cost() - bound) / tuning::branching::kStepsPerGap});
    }
    if (!reach_target(0, deadline)) return is_paused(deadline);
  }
  return root_.bound() < cost();
}

/// One pass is cheapest if it can finish. Otherwise lower targets save what can be saved.
void Tree::aim_at_cost(const Deadline& deadline) {
  using namespace tuning::time;
  if (!begun_) {
    begun_ = deadline.moment();
    review_ = *begun_ + kFirstTreePass * deadline.seconds_left();
  }
  if (reach_target(0, deadline) || deadline.passed()) return;
  const bool is_due = root_.proved + 1 < cost() && deadline.moment() > review_;
  if (!is_due && is_paused(deadline)) return;
  if (is_due && !std::exchange(has_had_review_, true) && can_finish_pass(deadline)) {
    review_ = deadline.moment() + kBeforeWindUp * deadline.seconds_left();
    return;
  }
  aims_at_cost_ = false;
  target_ = 0;
  path_.resize(1);
  prune(root_);
}

/// The LPs cost little beside their proofs, so it grows the rest of the tree, and counts the
/// leaves.
bool Tree::can_finish_pass(const Deadline& deadline) {
  if (proof_count_ == 0) return false;
  leaves_to_spare_ = deadline.seconds_left() * (proof_count_ + 1) / (deadline.moment() - *begun_);
  const bool fits = reach_target(0, deadline.share(tuning::time::kFirstTreePass));
  leaves_to_spare_.reset();
  return fits;
}

/// Removes the branches with nothing proved below them, since a lower target needs fewer. Returns
/// whether the node is then a leaf with no proof.
bool Tree::prune(PairTree& node) {
  if (std::ranges::count_if(node.children, prune) == 2) node.children.clear();
  return node.children.empty() && node.proof.empty();
}

bool Tree::reach_target(std::size_t depth, const Deadline& deadline) {
  PairTree& node = *path_[depth].node;
  if (node.proof.empty()) node.proved = std::max(node.proved, path_[depth].own->offset());
  if (node.bound() >= target()) return true;
  if (is_paused(deadline) || proof_bytes_ > kMostProofBytes) return false;
  if (node.children.empty()) prove_or_branch(path_[depth], deadline);
  if (node.children.empty() && leaves_to_spare_)
    return --*leaves_to_spare_ > 0 && !deadline.passed();
  if (node.children.empty()) return node.proved >= target();
  for (PairTree& child : node.children) {
    if (child.bound() >= target()) continue;
    if (path_.size() == depth + 1 || path_[depth + 1].node != &child) {
      path_.resize(depth + 1);
      const bool is_together = &child == &node.children.front();
      path_.push_back({&child, path_.back().own->child({node.first, node.second}, is_together)});
    }
    if (!reach_target(depth + 1, deadline)) return false;
  }
  // The children now prove more than its own dual did.
  if (!node.proof.empty() && node.proved < node.bound()) set_proof(node, 0, "");
  return true;
}

void Tree::prove_or_branch(const Step& leaf, const Deadline& deadline) {
  PairTree& node = *leaf.node;
  Case::Outcome outcome =
      leaf.own->solve({run_.best, node.proved, target_, !leaves_to_spare_, steps_per_proof_},
                      run_.random(), deadline);
  counts_ += outcome.counts;
  ++counts_[Counter::kTreeNodes];
  work_ += outcome.work;
  if (outcome.proof) {
    ++proof_count_;
    steps_per_proof_ = outcome.counts[Counter::kRelaxationSteps];
    set_proof(node, outcome.proof->bound, std::move(outcome.proof->text));
  } else if (outcome.pair) {
    node.first = outcome.pair->first;
    node.second = outcome.pair->second;
    node.children.resize(2);
  }
  run_.announce_bytes(proof_bytes_);
  run_.pause();
}

void Tree::set_proof(PairTree& node, Weight proved, std::string proof) {
  proof_bytes_ += proof.size() - node.proof.size();
  node.proved = proved;
  node.proof.swap(proof);
}

}  // namespace clustercert
