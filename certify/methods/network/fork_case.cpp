#include "certify/methods/network/fork_case.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/by_columns.hpp"
#include "certify/methods/network/sparse_primal.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

using Ends = std::pair<Vertex, Vertex>;

/// Overlapping fractional sets form *spots*. One whose gain is whole may be a mere tie, and in a
/// large one the LP has more ways around a fork. So this takes a pair near 1/2 in the smallest
/// other.
std::optional<BranchingPair> choose_fork(const Instance& instance, const Twins& node,
                                         const Primal& primal) {
  boost::disjoint_sets_with_storage<> spots(instance.vertex_count());
  std::map<Ends, double> together;
  for (const auto& [weight, members] : primal) {
    if (weight == 1) continue;
    for (const Vertex u : members) {
      spots.union_set(members.front(), u);
      for (const Vertex v : members) {
        if (u < v && instance.weight(u, v) > 0 && !node.is_fixed(u, v))
          together[{u, v}] += weight.get_d();
      }
    }
  }
  std::map<std::size_t, mpq_class> gains;
  std::map<std::size_t, int> sizes;
  for (const auto& [weight, members] : primal) {
    if (weight == 1) continue;
    gains[spots.find_set(members.front())] += weight * set_gain(instance, members);
    ++sizes[spots.find_set(members.front())];
  }
  std::erase_if(together,
                [](const auto& pair) { return pair.second > tuning::master::kWholeWeight; });
  if (together.empty()) return std::nullopt;
  const auto rank = [&](const auto& pair) {
    const auto [u, v] = pair.first;
    const std::size_t spot = spots.find_set(u);
    return std::tuple(gains[spot].get_den() == 1, sizes[spot], std::abs(2 * pair.second - 1),
                      -std::ssize(instance.neighbors(u)) - std::ssize(instance.neighbors(v)));
  };
  const auto [first, second] = std::ranges::min_element(together, {}, rank)->first;
  return BranchingPair{first, second};
}

}  // namespace

ForkCase::ForkCase(const Instance& component, const VertexSet& order,
                   std::shared_ptr<const NetworkLp> lp)
    : order_(order), twins_(component), lp_(std::move(lp)) {}

bool ForkCase::suits(const Incumbent& best) {
  const SolverSettings& options = best.options();
  return options.branches && options.uses_parts && !options.is_covering &&
         best.embedding().negative_pairs_dominate &&
         static_cast<double>(best.cost() - best.lp_bound()) <=
             tuning::forks::kMostGap * typical_weight(best.instance());
}

/// The piece holds the whole component, since only a piece's proof can be given as text.
Packing ForkCase::packing(const Instance& component, PairTree tree) {
  const Weight bound = tree.bound();
  PackedPiece piece{1,
                    component.missing_weight(),
                    component.pairs(),
                    {},
                    {line_of(keyword::kParts, Twins(component).scale())},
                    {0, bound}};
  tree.move_text(bound, PairTree::Spelling::kForks, piece.text);
  Packing packing;
  packing.pieces.push_back(std::move(piece));
  return packing;
}

std::unique_ptr<Case> ForkCase::child(BranchingPair pair, bool is_together) const {
  auto child = std::make_unique<ForkCase>(*this);
  child->twins_ = is_together ? twins_.with_together(pair.first, pair.second)
                              : twins_.with_apart(pair.first, pair.second);
  ++child->depth_;
  return child;
}

Case::Outcome ForkCase::solve(Task& task, Random& random, const Deadline& deadline) {
  using namespace tuning::forks;
  const Incumbent& best = task.best;
  const Instance piece = twins_.piece();
  const auto ordered = in_order(piece, whole_embedding(piece), order_);
  const auto lp = std::make_shared<NetworkLp>(ordered, *lp_);
  lp_ = lp;
  const auto pairs = static_cast<double>(piece.listed_pair_count());
  const double least_room = kLeastRoom * static_cast<double>(twins_.scale());
  // Prices that sum to less reach the target.
  const auto limit = [&] { return twins_.scale() * (best.total_weight() - task.target() + 1); };
  Outcome outcome;
  for (int attempt = 0; attempt < kAttempts && task.proved < task.target(); ++attempt) {
    for (int round = 0; round < kRoundsPerAttempt && !deadline.passed(); ++round)
      lp->advance(best.options().ranks, random, deadline);
    outcome.work += kRoundsPerAttempt * tuning::network::kWorkOfRound * pairs;
    if (deadline.passed()) break;
    const std::vector<double> prices = lp->master().covering_prices(deadline);
    const double room =
        static_cast<double>(limit()) - std::accumulate(prices.begin(), prices.end(), 0.0);
    if (room > least_room) {
      if (!task.proves) break;
      Prover prover(ordered, prices_with_margin(ordered->instance, {}, prices, room));
      settle_all(prover, Remedy::kPay, {best.options().ranks, {}}, deadline);
      outcome.work += tuning::network::kWorkOfQuickPass * pairs;
      lp->add_sets(prover.take_violated());
      if (prover.price_total() >= limit()) continue;
      outcome.proof = {task.target(), twins_.parts_text() +
                                          dual_text(piece, std::move(prover).proof()) +
                                          line_of(keyword::kRest)};
      break;
    }
    auto primal = sparse_primal(lp->master().columns(), {}, lp->master().solution(), deadline);
    if (!primal) continue;
    rename_members(*primal, order_);
    if (limit() - positive_weight(piece) + primal_value(piece, *primal) >= 2 * least_room) continue;
    // The LP leaves no room. If the clustering is at fault, the primal leads toward a better one.
    const Weight before = task.target();
    task.offer(
        improved_at_fractional_sets(best.instance(), best.clustering(), *primal, random, deadline));
    if (task.target() < before) continue;
    if (depth_ < kMostDepth) outcome.pair = choose_fork(best.instance(), twins_, *primal);
    break;
  }
  return outcome;
}

}  // namespace clustercert
