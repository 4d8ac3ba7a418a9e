#include "certify/methods/branching/branch_and_price.hpp"

#include <algorithm>
#include <utility>

#include "certify/base/exact.hpp"
#include "certify/base/wire.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/lp/column_generation.hpp"
#include "certify/methods/branching/choose_pair.hpp"
#include "certify/pivots/prices_to_prove.hpp"
#include "certify/pivots/proving.hpp"
#include "certify/proof/certificate.hpp"

namespace clustercert {
namespace {

/// The tree's proofs are held in memory until the certificate is written.
constexpr std::size_t kMostProofBytes = std::size_t{1} << 30;

Clustering expanded(const Subproblem& problem, const Clustering& clustering) {
  Clustering result;
  for (const Vertex holder : problem.holders) result.push_back(clustering[holder]);
  return result;
}

/// The column generation of a subproblem, with bounds on the component's cost in place of prices.
class NodeLp {
 public:
  explicit NodeLp(const Subproblem& problem)
      : cost_of_singletons_(problem.offset + positive_weight(problem.instance)),
        accuracy_(0.3 * std::max(1.0, typical_weight(problem.instance) / 4)),
        lp_(problem.instance, singleton_clustering(problem.instance.vertex_count()), no_ceilings_) {
    lp_.add_sets(problem.hints);
  }

  /// It stops early once the bound is well past `enough`.
  void solve(Weight enough, Random& random, const Deadline& deadline) {
    lp_.converge({allowance(enough).get_d() - 5 * accuracy_, accuracy_}, accuracy_ / 100, random,
                 deadline);
  }

  /// The greatest sum of prices that proves the bound.
  mpq_class allowance(Weight bound) const {
    return cost_of_singletons_ - bound + fraction(1023, 1024);
  }
  Weight bound_from(const DualProof& proof) const {
    return cost_of_singletons_ - floor_of(sum_of(proof.prices)).get_si();
  }

  /// Whether the prices reach the bound, with the least room that makes a proof worth trying.
  bool reaches(Weight bound) const {
    return lp_.solution().price_total + accuracy_ / 6 <= allowance(bound).get_d();
  }

  ColumnGeneration* operator->() { return &lp_; }

 private:
  Weight cost_of_singletons_;
  double accuracy_;
  Ceilings no_ceilings_;
  ColumnGeneration lp_;
};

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
    reach_target(root_, whole_, random, deadline.share(bound() + 1 < cost_ ? 0.3 : 1));
  }
  const auto least_step = static_cast<Weight>(typical_weight(whole_.instance) / 5);
  for (bool went_on = true; went_on && bound() < cost_;) {
    target_ = bound() + std::max({Weight{1}, least_step, (cost_ - bound()) / 4});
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
  const Instance& instance = problem.instance;
  NodeLp lp(problem);
  while (true) {
    lp.solve(cost_, random, deadline);
    if (deadline.passed()) return;
    const Clustering rounded = greedy_clustering(lp->columns(), lp->solution());
    cost_ = offer_(expanded(problem, descend(instance, rounded, random, deadline)));
    if (node.proved >= target()) return;
    if (!lp.reaches(target())) break;

    // A leaf that reaches the cost need not be proved again in a later pass.
    const Weight aim = lp.reaches(cost_) ? cost_ : target();
    const auto prices = spread_prices(instance, lp->solution().prices, lp.allowance(aim), false);
    const ProofAttempt attempt = prove_prices(instance, whole_embedding(instance), prices,
                                              Remedy::kStop, {ranks_, {}}, deadline);
    const Weight proved = lp.bound_from(attempt.proof);
    if (proved >= target()) return set_proof(node, proved, dual_text(instance, attempt.proof));
    // Without a violated set, the time or the proof's limits are at fault, and branching is no
    // cure.
    if (attempt.violated.empty()) return;
    if (lp->add_sets(attempt.violated) == 0) break;
  }
  if (const auto pair = choose_pair(instance, lp->columns(), lp->solution())) {
    problem.hints = useful_sets(lp->columns(), lp->solution());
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
  text.push_back("pair " + std::to_string(node.pair.first + 1) + " " +
                 std::to_string(node.pair.second + 1) + "\ntogether\n");
  move_text(node.children[0], bound, text);
  text.emplace_back("apart\n");
  move_text(node.children[1], bound, text);
}

std::vector<std::string> BranchAndPrice::take_text() {
  std::vector<std::string> text;
  move_text(root_, bound(), text);
  return text;
}

}  // namespace clustercert
