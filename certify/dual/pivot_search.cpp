// Branch and bound over one pivot's universe. Each node first gets the cheap search, and only then
// a semidefinite relaxation. A node that cannot be closed in time is paid for by raising the
// pivot's price, which keeps every other step true.

#include "certify/dual/pivot_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/dual/cheap_search.hpp"
#include "certify/dual/relaxation.hpp"
#include "certify/dual/squares_leaf.hpp"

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
  PivotSearch(const VertexSet& numbers, Effort effort, bool stop_if_violated,
              const Deadline& deadline)
      : numbers_(numbers),
        effort_(effort),
        stop_if_violated_(stop_if_violated),
        deadline_(deadline),
        cheap_(proof_, numbers) {}

  PivotProof run(const Universe& universe, WarmStart& warm) {
    warm_ = &warm;
    close(Node(universe), nullptr);
    return std::move(proof_);
  }

 private:
  bool must_stop() const { return (stop_if_violated_ && proof_.violated) || deadline_.passed(); }

  void note_violation(const Node& node) {
    if (node.taken_excess() <= worst_excess_ ||
        node.universe().weights.holds_two_seeds(node.taken()))
      return;
    mpq_class excess = node.taken_gain();
    VertexSet members;
    for (const int row : node.taken()) {
      members.push_back(node.universe().weights.vertices()[row]);
      excess -= node.universe().exact_prices[members.back()];
    }
    if (excess <= 0) return;
    std::ranges::sort(members);
    worst_excess_ = node.taken_excess();
    proof_.violated = std::move(members);
    proof_.raise = std::max(proof_.raise, worst_excess_);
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

  /// Iterates until the bound closes the node or stalls. Returns the leaf if it closes, or if the
  /// deadline has passed.
  std::optional<SquaresLeaf> iterate(const Node& node, Relaxation& relaxation) {
    // It goes on while kPatience more windows at the last one's pace would reach the goal.
    constexpr int kWindow = 16;
    constexpr int kPatience = 6;
    constexpr double kMargin = 1e-3;
    const double goal = std::ldexp(static_cast<double>(proof_.raise), -kPriceBits) - kMargin;
    double best = HUGE_VAL;
    double best_before = HUGE_VAL;
    bool looks_closed = false;
    for (int step = 1;; ++step) {
      const bool is_last = deadline_.passed();
      const double bound = relaxation.step(looks_closed || is_last);
      looks_closed = bound < goal;
      if (is_last || (looks_closed && relaxation.last_step_was_exact())) {
        auto leaf = round_terms(node, relaxation.terms(), bound, proof_.raise, numbers_);
        if (is_last || (leaf && leaf->bound <= proof_.raise)) return leaf;
        looks_closed = false;
      }
      // A tracked spectrum can miss a positive eigenvalue, and then promises too much.
      if (bound >= goal) best = std::min(best, bound);
      if (step % kWindow != 0 || looks_closed) continue;
      const double pace = best_before - best;
      if (!(pace > kMargin && best - kPatience * pace < goal)) return std::nullopt;
      best_before = best;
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

  void close(Node node, const Relaxation* ancestor) {
    const auto sizes = cheap_.simplify(node, ancestor == nullptr ? 30 : 8, deadline_);
    if (!sizes) return;
    if (node.free().empty()) note_violation(node);
    if (node.free().empty() || node.free().size() > kLargestRelaxation)
      return pay_for(*sizes, std::nullopt);
    if (effort_ == Effort::kCheap || must_stop()) return give_up(*sizes, std::nullopt);

    if (ancestor == nullptr && *warm_ && (*warm_)->resembles(node)) ancestor = warm_->get();
    const auto own = std::make_shared<Relaxation>(node, ancestor);
    if (node.taken().size() == 1) *warm_ = own;
    Relaxation& relaxation = *own;
    const auto leaf = iterate(node, relaxation);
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
    if (proof_.is_final || (stop_if_violated_ && proof_.violated)) return;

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

  const VertexSet& numbers_;
  Effort effort_;
  bool stop_if_violated_;
  const Deadline& deadline_;
  WarmStart* warm_ = nullptr;
  PivotProof proof_;
  CheapSearch cheap_;
  Fixed worst_excess_ = 0;
};

}  // namespace

PivotProof search_pivot(const Universe& universe, const VertexSet& numbers, Effort effort,
                        bool stop_if_violated, WarmStart& warm, const Deadline& deadline) {
  return PivotSearch(numbers, effort, stop_if_violated, deadline).run(universe, warm);
}

}  // namespace clustercert
