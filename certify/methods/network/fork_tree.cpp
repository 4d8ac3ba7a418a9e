#include "certify/methods/network/fork_tree.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>

#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/by_columns.hpp"
#include "certify/methods/network/fork_case.hpp"
#include "certify/methods/network/sparse_primal.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

using Ends = std::pair<Vertex, Vertex>;

/// Overlapping fractional sets form *spots*. One whose gain is whole may be a mere tie, and in a
/// large one the LP has more ways around a fork. So this takes a pair near 1/2 in the smallest
/// other.
std::optional<Ends> choose_fork(const Instance& instance, const ForkCase& node,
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
  return std::ranges::min_element(together, {}, rank)->first;
}

class ForkTree {
 public:
  ForkTree(ComponentRun& run, const VertexSet& order, const Deadline& deadline)
      : run_(run),
        instance_(run.best.instance()),
        order_(order),
        deadline_(deadline),
        limit_(ForkCase::kScale * (run.best.gain() + 1)) {}

  /// Returns whether both children are closed.
  bool fork(const ForkCase& node, const Primal& primal, const NetworkLp& lp) {
    const std::optional<Ends> ends = choose_fork(instance_, node, primal);
    if (!ends) return false;
    const auto [u, v] = *ends;
    text_.push_back(line_of(keyword::kFork, u + 1, v + 1));
    return close(node.with_together(u, v), lp) && close(node.with_apart(u, v), lp);
  }

  std::size_t node_count() const { return node_count_; }

  /// The piece holds the whole component, since only a piece's proof can be given as text.
  Packing take_packing() {
    PackedPiece piece{1,  instance_.missing_weight(), {},
                      {}, std::move(text_),           {0, run_.best.cost()}};
    for (Vertex u = 0; u < instance_.vertex_count(); ++u) {
      for (const auto [v, weight] : neighbors_after(instance_, u, u))
        piece.weights.push_back({u, v, weight});
    }
    Packing packing;
    packing.pieces.push_back(std::move(piece));
    return packing;
  }

 private:
  bool close(const ForkCase& node, const NetworkLp& parent) {
    using namespace tuning::forks;
    if (++node_count_ > kMostNodes || bytes_ > kMostBytes) return false;
    const Instance piece = node.piece();
    const auto ordered = in_order(piece, whole_embedding(piece), order_);
    NetworkLp lp(ordered, parent);
    const auto scale = static_cast<double>(ForkCase::kScale);
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      for (int round = 0; round < kRoundsPerAttempt && !deadline_.passed(); ++round)
        lp.advance(run_.best.options().ranks, run_.random(), deadline_);
      if (deadline_.passed()) return false;
      const std::vector<double> prices = lp.master().covering_prices(deadline_);
      const double room =
          static_cast<double>(limit_) - std::accumulate(prices.begin(), prices.end(), 0.0);
      if (room > kLeastRoom * scale) {
        Prover prover(ordered, prices_with_margin(ordered->instance, {}, prices, room));
        settle_all(prover, Remedy::kPay, {run_.best.options().ranks, {}}, deadline_);
        if (prover.price_total() < limit_) {
          add_leaf(node.parts_text() + dual_text(piece, std::move(prover).proof()));
          return true;
        }
        lp.add_sets(prover.take_violated());
      } else if (const auto primal = primal_without_room(lp, piece)) {
        return !finds_better_clustering(*primal) && fork(node, *primal, lp);
      }
    }
    return false;
  }

  /// The tree cannot close unless the clustering is optimal. If it is not, the primals of the open
  /// nodes lead toward a better one.
  bool finds_better_clustering(const Primal& primal) {
    const Weight before = run_.best.cost();
    run_.best.offer(improved_at_fractional_sets(instance_, run_.best.clustering(), primal,
                                                run_.random(), deadline_));
    return run_.best.cost() < before;
  }

  /// A solution of the LP which shows that its prices cannot close the node, if there is one yet.
  std::optional<Primal> primal_without_room(NetworkLp& lp, const Instance& piece) const {
    auto primal = sparse_primal(lp.master().columns(), {}, lp.master().solution(), deadline_);
    if (!primal) return std::nullopt;
    rename_members(*primal, order_);
    const mpq_class room = limit_ - positive_weight(piece) + primal_value(piece, *primal);
    return room < 2 * tuning::forks::kLeastRoom * ForkCase::kScale ? primal : std::nullopt;
  }

  void add_leaf(const std::string& parts) {
    bytes_ += text_.emplace_back(parts + line_of(keyword::kRest)).size();
  }

  ComponentRun& run_;
  const Instance& instance_;
  const VertexSet& order_;
  const Deadline& deadline_;
  /// Prices that sum to less close a node.
  Weight limit_;
  std::vector<std::string> text_{line_of(keyword::kParts, ForkCase::kScale)};
  std::size_t node_count_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

bool suits_forks(const Incumbent& best) {
  return best.options().branches && best.options().uses_parts && !best.options().is_covering &&
         best.cost() - best.lp_bound() <= tuning::forks::kMostUnits &&
         best.instance().missing_weight() == -1 && is_unweighted(best.instance());
}

void close_by_forks(ComponentRun& run, const NetworkLp& lp, const VertexSet& order,
                    const Deadline& deadline) {
  PhaseTimer timer(run, Phase::kBranching);
  ForkTree tree(run, order, deadline);
  if (tree.fork(ForkCase(run.best.instance()), run.best.primal(), lp))
    run.best.offer(tree.take_packing());
  timer.end({{Counter::kTreeNodes, tree.node_count()}});
}

}  // namespace clustercert
