// A clustering costs the total positive weight W, minus the weight within its clusters. A packing
// bounds that weight from above: it splits D·w into parts and a remainder r, and bounds each alone.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/model/checked_sums.hpp"
#include "verify/kernel/lower_bounds.hpp"
#include "verify/kernel/parts.hpp"
#include "verify/kernel/reductions.hpp"
#include "verify/kernel/remainder.hpp"

namespace clustercert::verifier {
namespace {

/// Pieces are checked by recursion, which this keeps shallow.
constexpr int kDeepestPiece = 8;

/// What lies around a packing.
struct Nesting {
  int pieces = 0;
  std::int64_t held_pairs = 0;  ///< see Remainder::count_held
  bool keeps_dual = false;
};

/// Sums over the parts of a node.
struct NodeTotals {
  Wide plain = 0;             ///< of the cycles, forms and squares
  mpq_class pieces;           ///< the totals of the pieces
  mpz_class pieces_integer;   ///< their integer totals
  KeptDual pieces_dual = {};  ///< Σ λ·q over the pieces, at a root whose vector is kept
};

/// A fork on the way from the root to the node being read.
struct OpenFork {
  Vertex first;
  Vertex second;
  mpz_class bound;  ///< holds for both children
};

class Packing {
 public:
  Packing(CertificateReader& reader, const Instance& instance, Nesting nesting)
      : reader_(reader),
        instance_(instance),
        depth_(nesting.pieces),
        positive_(total_positive(instance)),
        denominator_(reader.integer(1, kMostMultiplier, "a packing's denominator")),
        remainder_(instance, denominator_, nesting.held_pairs) {
    if (nesting.keeps_dual) remainder_.track_dual();
  }

  LowerBounds check() {
    LowerBounds root = read_node();
    root.integer = check_forks(std::max<mpz_class>(0, root.integer));
    if (root.lp < 0) {
      root.lp = 0;
      root.dual = KeptDual(root.dual.size());
    }
    return root;
  }

 private:
  /// Reads a node's parts, and returns its own bounds.
  ///
  /// In each of the node's clusterings, D times the weight within the clusters is at most T + R,
  /// with T the integer totals. That weight is an integer, so the quotient may be rounded down.
  ///
  /// `lp` has a meaning only at the root, where no pair is together. Give half of each term of R to
  /// either end, add the parts' prices, and divide by D. No legal set has more weight than these
  /// prices b. So q = d/2 − b is feasible, and it sums to W − (the totals + R)/D.
  LowerBounds read_node() {
    work::spend(1000);  // the fractions of even an empty node
    NodeTotals totals;
    if (remainder_.tracks_dual()) totals.pieces_dual = KeptDual(instance_.vertex_count());
    while (accept_part(totals)) {
    }
    const mpz_class shared = big_integer_of(totals.plain) + big_integer_of(remainder_.take_rest());
    mpz_class within = shared + totals.pieces_integer;
    mpz_fdiv_q_ui(within.get_mpz_t(), within.get_mpz_t(), denominator_);
    return {positive_ - (shared + totals.pieces) / denominator_, positive_ - within,
            take_dual(std::move(totals.pieces_dual))};
  }

  /// A piece's price is λ·(d/2 − q) by its own d and q. The remainder has had the first half.
  KeptDual take_dual(KeptDual dual) {
    const std::vector<Wide> twice = remainder_.take_twice_dual();
    for (std::size_t v = 0; v < twice.size(); ++v) {
      if (twice[v] != 0) dual.add(v, mpq_class(big_integer_of(twice[v])) >> 1);
      if (dual[v] != 0) dual.set(v, dual[v] / denominator_);
    }
    return dual;
  }

  bool accept_part(NodeTotals& totals) {
    const auto add = [&](const auto& read) {
      totals.plain = checked_sum(totals.plain, read(reader_, instance_.vertex_count(), remainder_));
    };
    if (reader_.accept("cycle")) {
      add(read_cycle);
    } else if (reader_.accept("form")) {
      add(read_form);
    } else if (reader_.accept("squares")) {
      add(read_squares);
    } else if (reader_.accept("piece")) {
      add_piece(totals);
    } else {
      return false;
    }
    return true;
  }

  void add_piece(NodeTotals& totals) {
    if (depth_ == kDeepestPiece)
      reader_.reject("pieces are nested more than " + std::to_string(kDeepestPiece) + " deep");
    const auto [multiplier, piece, vertices] = read_piece(reader_, instance_, remainder_);
    const bool keeps_dual = remainder_.tracks_dual();
    const LowerBounds bounds =
        reader_.accept("parts")
            ? Packing(reader_, piece, {depth_ + 1, remainder_.count_held(), keeps_dual}).check()
            : check_pivoted(reader_, piece).sum(keeps_dual);
    const Weight positive = total_positive(piece);
    work::add(totals.pieces, multiplier * (positive - bounds.lp));
    totals.pieces_integer += multiplier * (positive - bounds.integer);
    for (Vertex v = 0; v < std::ssize(bounds.dual); ++v) {
      remainder_.add_twice_price(vertices[v], Wide{multiplier} * positive_at(piece, v));
      if (bounds.dual[v] != 0) totals.pieces_dual.add(vertices[v], multiplier * bounds.dual[v]);
    }
  }

  /// Reads on from the root's parts. Each clustering obeys the fixings of one node that ends with
  /// `rest`, and of all nodes above that one. So it costs at least the greatest of their own
  /// bounds, which is `bound` for the node just read.
  mpz_class check_forks(mpz_class bound) {
    std::optional<mpz_class> least;
    std::vector<OpenFork> path;
    for (;; bound = std::max(path.back().bound, read_node().integer)) {
      if (reader_.accept("fork")) {
        const Vertex first = reader_.vertex(instance_.vertex_count());
        const Vertex second = reader_.vertex(instance_.vertex_count());
        if (first == second) reader_.reject("a fork names two different vertices");
        if (remainder_.fixing(first, second) != Fixing::kFree)
          reader_.reject("the fork's pair is fixed already");
        remainder_.fix(first, second, Fixing::kTogether);
        path.push_back({first, second, bound});
        continue;
      }
      if (!reader_.accept("rest")) reader_.reject_line("a part, a fork or the rest");
      least = std::min(least.value_or(bound), bound);
      if (!move_to_second_child(path)) return *least;
    }
  }

  /// Goes up to the nearest fork whose second child is still to come; false if there is none.
  bool move_to_second_child(std::vector<OpenFork>& path) {
    for (; !path.empty(); path.pop_back()) {
      const OpenFork& fork = path.back();
      const bool is_first = remainder_.fixing(fork.first, fork.second) == Fixing::kTogether;
      remainder_.fix(fork.first, fork.second, is_first ? Fixing::kApart : Fixing::kFree);
      if (is_first) return true;
    }
    return false;
  }

  CertificateReader& reader_;
  const Instance& instance_;
  int depth_;
  Weight positive_;
  std::int64_t denominator_;
  Remainder remainder_;
};

}  // namespace

LowerBounds check_packing(CertificateReader& reader, const Instance& instance) {
  reader.expect("parts");
  try {
    return Packing(reader, instance, {.keeps_dual = reader.keeps_vectors()}).check();
  } catch (const PastLimit& limit) {
    reader.refuse(limit.what());
  }
}

}  // namespace clustercert::verifier
