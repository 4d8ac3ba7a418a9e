// Branch and bound over one pivot's universe. Each node first gets the cheap search, and only then
// a semidefinite relaxation. A node that cannot be closed in time is paid for by raising the
// pivot's price, which keeps every other step true.

#include "certify/pivots/pivot_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/pivots/cheap_search.hpp"
#include "certify/pivots/convergence.hpp"
#include "certify/pivots/price_raiser.hpp"
#include "certify/pivots/relaxation.hpp"
#include "certify/pivots/squares_leaf.hpp"
#include "certify/pivots/violation_watch.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

class PivotSearch {
 public:
  PivotSearch(Universe& universe, const VertexSet& numbers, const PivotEffort& effort,
              WarmStart& warm, const Deadline& deadline)
      : universe_(universe),
        numbers_(numbers),
        effort_(effort),
        deadline_(deadline),
        warm_(warm),
        cheap_(proof_, numbers, !effort.uses_squares && effort.haste > 0),
        raiser_(universe) {}

  PivotProof run() {
    close(Node(universe_), nullptr);
    proof_.violated = watch_.worst_set();
    return std::move(proof_);
  }

 private:
  bool spreads() const { return effort_.remedy == Remedy::kSpread; }
  bool was_stopped() const { return effort_.remedy == Remedy::kStop && watch_.worst_set(); }
  bool is_late() const { return proof_.work > effort_.most_work || deadline_.passed(); }
  bool must_stop() const { return was_stopped() || is_late(); }

  /// Without shared raises, the pivot's own price pays for a violated set.
  void pay_for_violation() {
    if (!spreads()) proof_.raise = std::max(proof_.raise, watch_.worst_excess());
  }

  /// Looks for a violated set near the fractional point, and returns the row to branch on.
  int inspect_point(const Node& node, const Relaxation& relaxation) {
    const std::vector<int> order = by_fraction(node, relaxation);
    watch_.look_near(node, relaxation, order);
    pay_for_violation();
    const auto distance = [&](int i) {
      return std::abs(relaxation.fraction(i) - tuning::proof::kBranchingFraction);
    };
    return node.free()[std::ranges::min(order, {}, distance)];
  }

  /// While the fractional point is far from violated, a stalled bound is the iteration's fault and
  /// not the relaxation's. A branch would then fix rows that are all but taken, and gain nothing.
  bool is_early_to_branch(const Relaxation& relaxation, int steps, double goal) const {
    return steps < tuning::relaxation::kMostStepsWhileSlack &&
           relaxation.value() < goal - universe_.weights.greatest();
  }

  /// The bound lags far behind the fractional point, and early on it can be wild. So prices rise by
  /// what that point needs, and for the rest of the lack by an amount that doubles at each stall.
  double raise_for(double excess_of_point, double lack) {
    using namespace tuning::raising;
    const double first =
        (kFirstRaise + std::pow(kRaisePerHaste * effort_.haste, 4)) * universe_.weights.greatest();
    const double wanted = std::max(kShareOfPoint * excess_of_point, std::ldexp(first, stalls_++));
    return std::min(wanted, std::max(lack, 0.0)) + kLeastAgainstPoint;
  }

  std::optional<SquaresLeaf> leaf_of(const Node& node, Relaxation& relaxation, Fixed goal) const {
    const double room =
        std::max(0.0, std::ldexp(static_cast<double>(goal), -kPriceBits) - relaxation.last_bound());
    const auto terms = relaxation.terms(tuning::proof::kRoomForPadding * room);
    if (!terms) return std::nullopt;
    return round_terms(node, *terms, relaxation.bound(), goal, numbers_);
  }

  /// Iterates until the bound closes the node or stalls. Returns the leaf if it closes, or if the
  /// deadline has passed.
  std::optional<SquaresLeaf> iterate(const Node& node, Relaxation& relaxation) {
    using namespace tuning::relaxation;
    const double goal = std::ldexp(static_cast<double>(proof_.raise), -kPriceBits) - kMargin;
    Convergence convergence(goal, effort_.haste);
    bool is_tracking_wrong = false;
    for (int step = 1, failures = 0;; ++step) {
      ++proof_.counts[Counter::kRelaxationSteps];
      proof_.work +=
          kWorkPerEntry * std::pow(static_cast<double>(node.free().size()) + kFixedRows, 2);
      const bool is_last = is_late();
      relaxation.step(std::exchange(is_tracking_wrong, false));
      if (!is_last && !convergence.wants_bound(step)) continue;
      double bound = relaxation.bound();
      if (is_last || bound < goal) {
        auto leaf = leaf_of(node, relaxation, proof_.raise);
        if (is_last || (leaf && leaf->bound <= proof_.raise)) return leaf;
        // The tracked spectrum may have missed a positive eigenvalue.
        is_tracking_wrong = true;
        bound = relaxation.last_bound();
        if (++failures % kMostFailures == 0) {
          if (spreads())
            raiser_.raise_at(node, relaxation, kRoundingError * universe_.weights.greatest());
          if (!spreads() || raiser_.has_priced_out()) return std::nullopt;
        }
      }
      convergence.note(bound);
      if (!convergence.ends_window(step) || !convergence.has_stalled()) continue;
      if (!spreads() && is_early_to_branch(relaxation, step, goal)) continue;
      if (!spreads() || !convergence.has_bound()) return std::nullopt;
      raiser_.raise_at(node, relaxation, raise_for(relaxation.value() - goal, convergence.lack()));
      if (raiser_.has_priced_out()) return std::nullopt;
      convergence.restart();
    }
  }

  void pay_for(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    const bool has_better = leaf && leaf->bound < sizes.bound;
    proof_.raise = std::max(proof_.raise, has_better ? leaf->bound : sizes.bound);
    proof_.steps += has_better ? leaf->text : line_of(keyword::kLeafSizes);
  }

  void give_up(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    proof_.is_final = false;
    pay_for(sizes, leaf);
  }

  bool is_too_large_to_relax(const Node& node) const {
    const auto rows = static_cast<double>(node.free().size());
    using namespace tuning::relaxation;
    return rows > kMostRows ||
           (effort_.haste > kGreatHaste && rows * effort_.haste * effort_.haste > kMostHastyRows);
  }

  /// A pivot with a low price has next to no margin by itself, so a large relaxation converges
  /// slowly. With its best connected friend or without it, far fewer strangers remain.
  void split_off_friend(Node node) {
    const int row = std::ranges::max(node.free(), {}, [&](int other) {
      return std::pair(node.link(other) > 0, node.friend_count(other));
    });
    cheap_.write(keyword::kBranch, {row});
    Node child = node;
    child.take(row);
    close(std::move(child), nullptr);
    node.drop(row);
    close(std::move(node), nullptr);
  }

  void close(Node node, const Relaxation* ancestor) {
    auto sizes = cheap_.simplify(
        node,
        ancestor == nullptr ? tuning::proof::kSpareNodesAtRoot : tuning::proof::kSpareNodesBelow,
        deadline_);
    const auto note_if_leaf = [&] {
      if (!node.free().empty()) return;
      watch_.look_at(node);
      pay_for_violation();
    };
    while (sizes && spreads() && !must_stop() &&
           (node.free().empty() || !effort_.uses_squares || is_too_large_to_relax(node))) {
      note_if_leaf();
      raiser_.raise_against(node, *sizes);
      sizes = cheap_.simplify(node, 0, deadline_);
    }
    if (!sizes) return;
    note_if_leaf();
    proof_.hard_rows = std::max(proof_.hard_rows, static_cast<int>(node.free().size()));
    // A later pass can spread what a large node lacks.
    if (!spreads() &&
        (node.free().empty() || (effort_.uses_squares && is_too_large_to_relax(node))))
      return pay_for(*sizes, std::nullopt);
    if (!effort_.uses_squares || must_stop()) return give_up(*sizes, std::nullopt);

    if (spreads() && node.taken().size() == 1 && node.has_mostly_strangers() &&
        node.free().size() > tuning::proof::kMostUnsplitRows && node.friend_count(0) > 0)
      return split_off_friend(std::move(node));

    if (ancestor == nullptr && warm_ && warm_->resembles(node)) ancestor = warm_.get();
    const auto own = std::make_shared<Relaxation>(node, ancestor);
    if (node.taken().size() == 1) warm_ = own;
    Relaxation& relaxation = *own;

    ++proof_.counts[Counter::kRelaxations];
    raiser_.reset();
    const auto leaf = iterate(node, relaxation);
    if (raiser_.has_priced_out()) return close(std::move(node), &relaxation);
    if (leaf && leaf->bound <= proof_.raise) {
      proof_.steps += leaf->text;
      return;
    }
    const int row = inspect_point(node, relaxation);
    if (must_stop()) return give_up(*sizes, leaf);
    branch(node, row, *sizes, relaxation);
  }

  void branch(const Node& node, int row, const SizeBound& sizes, Relaxation& relaxation) {
    const std::size_t mark = proof_.steps.size();
    const Fixed raise = proof_.raise;
    cheap_.write(keyword::kBranch, {row});
    Node child = node;
    child.take(row);
    close(std::move(child), &relaxation);
    child = node;
    child.drop(row);
    close(std::move(child), &relaxation);
    if (proof_.is_final || was_stopped()) return;

    // The children ran out of time, so this node's own squares may be the better bound.
    if (std::ldexp(relaxation.last_bound(), kPriceBits) >
        tuning::proof::kWorthOwnSquares * static_cast<double>(proof_.raise))
      return;
    const auto own = leaf_of(node, relaxation, raise);
    if (!own || own->bound >= proof_.raise) return;
    proof_.steps.resize(mark);
    proof_.raise = raise;
    pay_for(sizes, own);
  }

  Universe& universe_;
  const VertexSet& numbers_;
  const PivotEffort& effort_;
  const Deadline& deadline_;
  WarmStart& warm_;
  PivotProof proof_;
  int stalls_ = 0;
  CheapSearch cheap_;
  PriceRaiser raiser_;
  ViolationWatch watch_;
};

}  // namespace

PivotProof search_pivot(Universe& universe, const VertexSet& numbers, const PivotEffort& effort,
                        WarmStart& warm, const Deadline& deadline) {
  return PivotSearch(universe, numbers, effort, warm, deadline).run();
}

}  // namespace clustercert
