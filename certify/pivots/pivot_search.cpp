// Branch and bound over one pivot's universe. Each node first gets the cheap search, and only then
// a semidefinite relaxation. A node that cannot be closed in time is paid for by raising the
// pivot's price, which keeps every other step true.

#include "certify/pivots/pivot_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/pivots/cheap_search.hpp"
#include "certify/pivots/relaxation.hpp"
#include "certify/pivots/squares_leaf.hpp"

namespace clustercert {
namespace {

constexpr std::size_t kLargestRelaxation = 1500;

/// The free rows' indices, the largest fraction first.
std::vector<int> by_fraction(const Node& node, const Relaxation& relaxation) {
  std::vector<int> order(node.free().size());
  std::iota(order.begin(), order.end(), 0);
  const auto fraction = [&](int i) { return std::fmax(relaxation.fraction(i), 0.0F); };
  std::ranges::sort(order, std::greater(), fraction);
  return order;
}

class PivotSearch {
 public:
  PivotSearch(Universe& universe, const VertexSet& numbers, const PivotEffort& effort,
              WarmStart& warm, const Deadline& deadline)
      : universe_(universe),
        numbers_(numbers),
        effort_(effort),
        deadline_(deadline),
        warm_(warm),
        cheap_(proof_, numbers, !effort.uses_squares && effort.haste > 0) {}

  PivotProof run() {
    close(Node(universe_), nullptr);
    return std::move(proof_);
  }

 private:
  bool spreads() const { return effort_.remedy == Remedy::kSpread; }
  bool was_stopped() const { return effort_.remedy == Remedy::kStop && proof_.violated; }
  bool must_stop() const { return was_stopped() || deadline_.passed(); }

  void note_violation(const Node& node) {
    const Fixed rounded_excess = node.taken_excess();
    if (rounded_excess <= worst_excess_ || universe_.weights.holds_two_seeds(node.taken())) return;
    mpq_class excess = node.taken_gain();
    VertexSet members;
    for (const int row : node.taken()) {
      members.push_back(universe_.weights.vertices()[row]);
      if (!universe_.exact_prices.empty()) excess -= universe_.exact_prices[members.back()];
    }
    if (excess <= 0) return;
    std::ranges::sort(members);
    worst_excess_ = rounded_excess;
    proof_.violated = std::move(members);
    if (!spreads()) proof_.raise = std::max(proof_.raise, worst_excess_);
  }

  /// Raises prices so that the excess of a fractional point falls by `amount`.
  void spread(const Node& node, const std::vector<float>& fractions, double amount) {
    const auto weight = [](float fraction) { return fraction < 0.1F ? 0 : fraction * fraction; };
    auto norm = static_cast<double>(node.taken().size());
    for (const float fraction : fractions) norm += weight(fraction) * fraction;
    const double unit = std::ldexp(amount, kPriceBits) / norm;
    const auto raise = [&](int row, double by) {
      if (!universe_.raise_price(row, static_cast<Fixed>(by))) has_priced_out_ = true;
    };
    for (const int row : node.taken()) raise(row, unit + 1);
    for (std::size_t i = 0; i < fractions.size(); ++i)
      raise(node.free()[i], unit * weight(fractions[i]));
  }

  void spread(const Node& node, Relaxation& relaxation, double amount) {
    std::vector<float> fractions(node.free().size());
    for (int i = 0; i < fractions.size(); ++i)
      fractions[i] = std::fmin(std::fmax(relaxation.fraction(i), 0.0F), 1.0F);
    spread(node, fractions, amount);
    relaxation.take_prices(node);
  }

  /// Looks for a violated set near the fractional point, and returns the row to branch on.
  int inspect_point(const Node& node, const Relaxation& relaxation) {
    constexpr float kNegligible = 0.1F;
    constexpr float kBranchingFraction = 0.7F;
    const std::vector<int> order = by_fraction(node, relaxation);
    Node rounded = node;
    for (const int index : order) {
      if (relaxation.fraction(index) < kNegligible) break;
      rounded.take(node.free()[index]);
      note_violation(rounded);
    }
    const auto distance = [&](int i) {
      return std::abs(relaxation.fraction(i) - kBranchingFraction);
    };
    return node.free()[std::ranges::min(order, {}, distance)];
  }

  /// While the fractional point is far from violated, a stalled bound is the iteration's fault and
  /// not the relaxation's. Branching there dives along rows that are all but taken already.
  bool is_early_to_branch(const Relaxation& relaxation, int steps, double goal) const {
    constexpr int kMostSteps = 500;
    return steps < kMostSteps && relaxation.value() < goal - universe_.weights.greatest();
  }

  /// Iterates until the bound closes the node or stalls. Returns the leaf if it closes, or if the
  /// deadline has passed.
  std::optional<SquaresLeaf> iterate(const Node& node, Relaxation& relaxation) {
    const int window = std::max(6, static_cast<int>(16.5 / (1 + 0.6 * effort_.haste)));
    const double patience = 96 / (1 + 5 * effort_.haste);
    constexpr double kMargin = 1e-3;
    const double goal = std::ldexp(static_cast<double>(proof_.raise), -kPriceBits) - kMargin;
    double best = HUGE_VAL;
    double best_before = HUGE_VAL;
    bool looks_closed = false;
    // Under heavy weights, rounding errors can make a node that holds a tight set look closed at
    // every step. Only a branch or a raise settles it.
    constexpr int kMostFailures = 6;
    constexpr double kRoundingError = 1e-4;
    int failures = 0;
    for (int step = 1;; ++step) {
      const bool is_last = deadline_.passed();
      const double bound = relaxation.step(looks_closed || is_last);
      looks_closed = bound < goal;
      if (is_last || (looks_closed && relaxation.last_step_was_exact())) {
        auto leaf = round_terms(node, relaxation.terms(), bound, proof_.raise, numbers_);
        if (is_last || (leaf && leaf->bound <= proof_.raise)) return leaf;
        looks_closed = false;
        if (++failures % kMostFailures == 0) {
          if (spreads()) spread(node, relaxation, kRoundingError * universe_.weights.greatest());
          if (!spreads() || has_priced_out_) return std::nullopt;
        }
      }
      // A tracked spectrum can miss a positive eigenvalue, and then promises too much.
      if (bound >= goal) best = std::min(best, bound);
      if (step % window != 0 || looks_closed) continue;
      // It goes on while its patience, at the last window's pace, would reach the goal.
      const double pace = best_before - best;
      const double hoped = best - pace * patience / window;
      best_before = best;
      if (pace > kMargin && hoped < goal) continue;
      if (!spreads() && is_early_to_branch(relaxation, step, goal)) continue;
      if (!spreads() || !std::isfinite(best)) return std::nullopt;
      // Without haste it trusts the fractional point, since the bound lags far behind that.
      const double lack = hoped - goal;
      const double least = 0.5 * std::clamp(relaxation.value() - goal, 0.0, std::max(lack, 0.0)) +
                           0.05 * std::min(2.0, lack);
      spread(node, relaxation, std::max({0.0, least, std::min(effort_.haste, 1.0) * lack}) + 0.02);
      if (has_priced_out_) return std::nullopt;
      best = best_before = HUGE_VAL;
    }
  }

  void pay_for(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    const bool has_better = leaf && leaf->bound < sizes.bound;
    proof_.raise = std::max(proof_.raise, has_better ? leaf->bound : sizes.bound);
    proof_.steps += has_better ? leaf->text : "leaf sizes\n";
  }

  void give_up(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    proof_.is_final = false;
    pay_for(sizes, leaf);
  }

  bool is_too_large_to_relax(const Node& node) const {
    const auto rows = static_cast<double>(node.free().size());
    return rows > kLargestRelaxation ||
           (effort_.haste > 2 && rows * effort_.haste * effort_.haste > 2000);
  }

  /// Raises the prices of the rows that make the size bound, by a part of it.
  void buy_down(const Node& node, const SizeBound& sizes) {
    const double unit = std::ldexp(universe_.weights.greatest(), kPriceBits);
    std::vector<float> fractions;
    fractions.reserve(node.free().size());
    for (const Fixed bound : sizes.with_row)
      fractions.push_back(
          static_cast<float>(std::max(0.0, 1 - static_cast<double>(sizes.bound - bound) / unit)));
    const double excess = std::ldexp(static_cast<double>(sizes.bound), -kPriceBits);
    spread(node, fractions, node.free().empty() ? excess : 0.3 * excess + 0.05);
  }

  void close(Node node, const Relaxation* ancestor) {
    auto sizes = cheap_.simplify(node, ancestor == nullptr ? 30 : 8, deadline_);
    const auto note_if_leaf = [&] {
      if (node.free().empty()) note_violation(node);
    };
    while (sizes && spreads() && !must_stop() &&
           (node.free().empty() || !effort_.uses_squares || is_too_large_to_relax(node))) {
      note_if_leaf();
      buy_down(node, *sizes);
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

    if (ancestor == nullptr && warm_ && warm_->resembles(node)) ancestor = warm_.get();
    const auto own = std::make_shared<Relaxation>(node, ancestor);
    if (node.taken().size() == 1) warm_ = own;
    Relaxation& relaxation = *own;

    has_priced_out_ = false;
    const auto leaf = iterate(node, relaxation);
    if (has_priced_out_) return close(std::move(node), &relaxation);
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
    cheap_.write("branch", {row});
    Node child = node;
    child.take(row);
    close(std::move(child), &relaxation);
    child = node;
    child.drop(row);
    close(std::move(child), &relaxation);
    if (proof_.is_final || was_stopped()) return;

    // The children ran out of time, so this node's own squares may be the better bound.
    if (std::ldexp(relaxation.last_bound(), kPriceBits) > 0.9 * static_cast<double>(proof_.raise))
      return;
    const double bound = relaxation.step(true);
    const auto own = round_terms(node, relaxation.terms(), bound, raise, numbers_);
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
  CheapSearch cheap_;
  Fixed worst_excess_ = 0;
  /// A raise has left a row that the cheap rules can now dispose of.
  bool has_priced_out_ = false;
};

}  // namespace

PivotProof search_pivot(Universe& universe, const VertexSet& numbers, const PivotEffort& effort,
                        WarmStart& warm, const Deadline& deadline) {
  return PivotSearch(universe, numbers, effort, warm, deadline).run();
}

}  // namespace clustercert
