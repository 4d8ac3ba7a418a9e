// Branch and bound over one pivot's universe. Each node first drops what the exact rules allow,
// then tries to peel off unpromising rows with small trees of cheap nodes, and only then pays for
// a semidefinite relaxation. A node that cannot be closed in time is paid for by raising the
// pivot's price, which keeps every other step true.
#include "certify/dual/pivot_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "certify/dual/node.hpp"
#include "certify/dual/proof_text.hpp"
#include "certify/dual/relaxation.hpp"
#include "certify/dual/size_bound.hpp"
#include "certify/dual/squares_leaf.hpp"
#include "certify/tune.hpp"

namespace clustercert {
long g_relax, g_steps, g_nodes, g_size, g_exact;
namespace {

constexpr std::size_t kLargestRelaxation = 1500;

class PivotSearch {
 public:
  PivotSearch(const VertexSet& numbers, Effort effort, bool stop_if_violated, const Deadline& deadline)
      : numbers_(numbers), effort_(effort), stop_if_violated_(stop_if_violated), deadline_(deadline) {}

  PivotProof run(const Universe& universe) {
    close(Node(universe), nullptr);
    return std::move(proof_);
  }

 private:
  void write(std::string_view keyword, const std::vector<int>& rows = {}) {
    append_step(proof_.steps, keyword, rows, numbers_);
  }

  bool must_stop() const { return (stop_if_violated_ && proof_.violated) || deadline_.passed(); }

  bool drop_losers(Node& node) {
    std::vector<int> dropped;
    for (std::size_t before = -1; before != dropped.size();) {
      before = dropped.size();
      for (auto i = node.free().size(); i-- > 0;) {
        const int row = node.free()[i];
        if (node.spare(row) >= 0) continue;
        dropped.push_back(row);
        node.drop(row);
      }
    }
    if (!dropped.empty()) write("drop alone", dropped);
    return !dropped.empty();
  }

  bool drop_losers_beside(Node& node, int taken) {
    std::vector<int> line{taken};
    for (auto i = node.free().size(); i-- > 0;) {
      const int row = node.free()[i];
      if (node.spare_together(taken, row) >= 0) continue;
      line.push_back(row);
      node.drop(row);
    }
    if (line.size() > 1) write("drop beside", line);
    return line.size() > 1;
  }

  bool closes_at_once(const Node& node) {
    for (const int row : node.taken()) {
      if (node.spare(row) >= 0) continue;
      write("leaf loser", {row});
      return true;
    }
    const Fixed bound = node.split_bound();
    const bool is_near_tie = bound <= static_cast<Fixed>(node.taken().size() + node.free().size());
    if (bound > proof_.raise && !(is_near_tie && node.split_closes_exactly())) return false;
    write("leaf split");
    return true;
  }

  /// Applies the exact rules until none helps. Nothing if they close the node.
  std::optional<SizeBound> reduce(Node& node) {
    ++g_nodes;
    while (true) {
      if (closes_at_once(node)) return std::nullopt;
      if (drop_losers(node)) continue;
      if (drop_losers_beside(node, node.taken().back())) continue;
      const int tightest = *std::ranges::min_element(node.taken(), {}, [&](int row) { return node.spare(row); });
      if (tightest != node.taken().back() && drop_losers_beside(node, tightest)) continue;
      SizeBound sizes = bound_by_size(node);
      if (sizes.bound <= proof_.raise) {
        write("leaf sizes");
        return std::nullopt;
      }
      std::vector<int> dropped;
      for (std::size_t i = 0; i < node.free().size(); ++i) {
        if (sizes.with_row[i] <= proof_.raise) dropped.push_back(node.free()[i]);
      }
      if (dropped.empty() || TUNE("NOSD", 0)) return sizes;
      write("drop sizes", dropped);
      for (const int row : dropped) node.drop(row);
    }
  }

  static int cheap_branching_row(const Node& node, const SizeBound& sizes) {
    if (TUNE("CB", 0) == 1) return *std::ranges::min_element(node.free(), {}, [&](int r) { return node.spare(r); });
    if (TUNE("CB", 0) == 2) return *std::ranges::min_element(node.free(), {}, [&](int r) { return node.split_margin(r); });
    if (TUNE("CB", 0) == 3) return *std::ranges::max_element(node.free(), {}, [&](int r) { return node.split_margin(r); });
    if (TUNE("CB", 0) == 4) return *std::ranges::min_element(node.free(), {}, [&](int r) { return 2 * node.link(r) + node.reach(r); });
    return node.free()[std::ranges::min_element(sizes.with_row) - sizes.with_row.begin()];
  }

  /// Drops a row if a small tree closes the case in which it is taken.
  bool peel(Node& node, int row, int& nodes_left) {
    const std::size_t mark = proof_.steps.size();
    write("branch", {row});
    Node child = node;
    child.take(row);
    while (--nodes_left >= 0) {
      const auto sizes = reduce(child);
      if (!sizes) {
        node.drop(row);
        return true;
      }
      if (child.free().empty() || !peel(child, cheap_branching_row(child, *sizes), nodes_left)) break;
    }
    proof_.steps.resize(mark);
    return false;
  }

  /// Reduces and peels. Nothing if that closes the node.
  std::optional<SizeBound> simplify(Node& node, bool is_root) {
    int nodes_left = is_root ? TUNE("NL", 30) : TUNE("NL2", 5);
    while (true) {
      auto sizes = reduce(node);
      if (!sizes || node.free().empty() || must_stop()) return sizes;
      if (!peel(node, cheap_branching_row(node, *sizes), nodes_left)) return sizes;
      nodes_left += TUNE("NB", 3);
    }
  }

  void note_violation(const Node& node) {
    if (node.taken_excess() <= worst_excess_) return;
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

  /// Looks for a violated set near the fractional point.
  void round_point(Node node, const Relaxation& relaxation) {
    const std::vector<int> rows = node.free();
    std::vector<int> order(rows.size());
    for (int i = 0; i < order.size(); ++i) order[i] = i;
    std::ranges::sort(order, {}, [&](int i) { return -relaxation.fraction(i); });
    for (const int index : order) {
      if (relaxation.fraction(index) < 0.1) break;
      node.take(rows[index]);
      note_violation(node);
    }
  }

  /// Iterates until the bound closes the node or stalls. Returns the leaf if it closes, or if the
  /// deadline passed.
  std::optional<SquaresLeaf> iterate(const Node& node, Relaxation& relaxation) {
    const int kWindow = TUNE("WIN", 10);
    const double goal = std::ldexp(static_cast<double>(proof_.raise), -kPriceBits);
    double best = HUGE_VAL;
    double best_before = HUGE_VAL;
    bool confirm = false;
    ++g_relax; g_size += node.free().size();
    for (int step = 1;; ++step) {
      const bool is_last = deadline_.passed();
      const double bound = relaxation.step(confirm || is_last);
      ++g_steps; g_exact += relaxation.last_step_was_exact();
      if (TUNE("V", 0) > 3) fprintf(stderr, "   %d bound %.3f primal %.3f rank %d cuts %d\n", step, bound, relaxation.primal_value(), relaxation.rank(), relaxation.cuts());
      confirm = bound < goal - 1e-3;
      if (is_last || (confirm && relaxation.last_step_was_exact())) {
        auto leaf = round_terms(node, relaxation.terms(), bound, proof_.raise, numbers_);
        if (TUNE("V", 0) > 2) fprintf(stderr, "  taken %zu free %zu steps %d bound %.3f leaf %ld rank %d cuts %d\n", node.taken().size(), node.free().size(), step, bound, leaf ? leaf->bound : -1, relaxation.rank(), relaxation.cuts());
        if (is_last || (leaf && leaf->bound <= proof_.raise)) return leaf;
        confirm = false;
      }
      best = std::min(best, bound);
      if (step % kWindow != 0) continue;
      if (!(best - TUNE("LOOK", 8) * (best_before - best) < goal) || best_before - best < 1e-3) {
        if (TUNE("V", 0) > 2) fprintf(stderr, "  taken %zu free %zu steps %d STALL %.3f primal %.3f rank %d cuts %d\n", node.taken().size(), node.free().size(), step, best, relaxation.primal_value(), relaxation.rank(), relaxation.cuts());
        return std::nullopt;
      }
      best_before = best;
    }
  }

  static int fractional_row(const Node& node, const Relaxation& relaxation) {
    int best = 0;
    const auto distance = [&](int i) { return std::abs(relaxation.fraction(i) - TUNE("FR", 0.5)); };
    for (int i = 1; i < node.free().size(); ++i) {
      if (distance(i) < distance(best)) best = i;
    }
    return node.free()[best];
  }

  void give_up(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    proof_.is_final = false;
    pay_for(sizes, leaf);
  }

  void pay_for(const SizeBound& sizes, const std::optional<SquaresLeaf>& leaf) {
    const bool has_better = leaf && leaf->bound < sizes.bound;
    proof_.raise = std::max(proof_.raise, has_better ? leaf->bound : sizes.bound);
    proof_.steps += has_better ? leaf->text : "leaf sizes\n";
  }

  void close(Node node, const Relaxation* ancestor) {
    std::unique_ptr<Relaxation> relaxation;
    while (const auto sizes = simplify(node, ancestor == nullptr)) {
      if (node.free().empty()) {
        note_violation(node);
        proof_.raise = std::max(proof_.raise, node.taken_excess());
        write("leaf split");
        return;
      }
      if (node.free().size() > kLargestRelaxation) return pay_for(*sizes, std::nullopt);
      if (effort_ == Effort::kCheap || must_stop()) return give_up(*sizes, std::nullopt);
      relaxation = std::make_unique<Relaxation>(node, ancestor);
      ancestor = relaxation.get();
      const auto leaf = iterate(node, *relaxation);
      if (leaf && leaf->bound <= proof_.raise) {
        proof_.steps += leaf->text;
        return;
      }
      round_point(node, *relaxation);
      if (must_stop()) return give_up(*sizes, leaf);

      const int row = fractional_row(node, *relaxation);
      const std::size_t mark = proof_.steps.size();
      const Fixed raise = proof_.raise;
      write("branch", {row});
      Node child = node;
      child.take(row);
      close(std::move(child), ancestor);
      child = node;
      child.drop(row);
      close(std::move(child), ancestor);
      if (proof_.is_final || (stop_if_violated_ && proof_.violated)) return;

      // The children ran out of time; this node's own squares may be the better bound.
      const double bound = relaxation->step(true);
      const auto own = round_terms(node, relaxation->terms(), bound, raise, numbers_);
      if (own && own->bound < proof_.raise) {
        proof_.steps.resize(mark);
        proof_.raise = raise;
        give_up(*sizes, own);
      }
      return;
    }
  }

  const VertexSet& numbers_;
  Effort effort_;
  bool stop_if_violated_;
  const Deadline& deadline_;
  PivotProof proof_;
  Fixed worst_excess_ = 0;
};

}  // namespace

PivotProof search_pivot(const Universe& universe, const VertexSet& numbers, Effort effort,
                        bool stop_if_violated, const Deadline& deadline) {
  return PivotSearch(numbers, effort, stop_if_violated, deadline).run(universe);
}

}  // namespace clustercert
