#include "certify/proof/packing_bounds.hpp"

#include <algorithm>
#include <cassert>

#include "certify/base/exact.hpp"
#include "certify/base/linear_algebra.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/pair_table.hpp"

namespace clustercert {
namespace {

using Sum = __int128;

mpz_class big(Sum value) {
  return (mpz_class(static_cast<std::int64_t>(value >> 64)) << 64) +
         static_cast<std::uint64_t>(value);
}

Sum positive_total(const std::vector<Pair>& pairs) {
  Sum total = 0;
  for (const Pair& pair : pairs) total += std::max<Weight>(pair.weight, 0);
  return total;
}

/// Calls take(u, v, weight) for each weight of each part, and returns the sum of their prices.
template <class Take>
Sum spread(const PartList& parts, const Take& take) {
  Sum prices = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const auto [is_star, multiplier, vertices] = parts[index];
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      take(vertices[is_star ? 0 : i - 1], vertices[i], multiplier);
      for (std::size_t j = 1; is_star && j < i; ++j) take(vertices[j], vertices[i], -multiplier);
    }
    if (!is_star) take(vertices.front(), vertices.back(), -multiplier);
    prices += Sum{multiplier} * (is_star ? 1 : vertices.size() - 2);
  }
  return prices;
}

template <class Take>
Sum spread(const std::vector<SignedForm>& forms, const Take& take) {
  Sum prices = 0;
  for (const auto& [multiplier, centers, leaves] : forms) {
    for (const Vertex center : centers) {
      for (const Vertex leaf : leaves) take(center, leaf, multiplier);
    }
    for (const VertexSet* side : {&centers, &leaves}) {
      for (std::size_t i = 0; i < side->size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) take((*side)[j], (*side)[i], -multiplier);
      }
    }
    prices += Sum{multiplier} * centers.size();
  }
  return prices;
}

/// The same for squares. Their entries must be so small that the sums of products are exact in
/// double precision.
template <class Take>
Sum spread(const Squares& squares, Vertex vertex_count, const Take& take) {
  if (squares.rows.empty()) return 0;
  Matrix<double> by_vertex(vertex_count, static_cast<int>(squares.rows.size()));
  for (int row = 0; row < by_vertex.columns(); ++row) {
    for (Vertex v = 0; v < squares.rows[row].size(); ++v) by_vertex[v][row] = squares.rows[row][v];
  }
  const Matrix<double> products = row_products(by_vertex);
  Sum prices = 0;
  for (Vertex u = 0; u < vertex_count; ++u) {
    assert(products[u][u] < 0x1p53);
    prices += Sum{squares.multiplier} * static_cast<std::int64_t>(products[u][u]);
    for (Vertex v = 0; v < u; ++v)
      take(v, u, Sum{-2} * squares.multiplier * static_cast<std::int64_t>(products[u][v]));
  }
  return prices;
}

enum class Fixing { kFree, kTogether, kApart };

class PieceEvaluation {
 public:
  PieceEvaluation(const PackedPiece& piece, const Instance& instance)
      : piece_(piece), instance_(instance), entries_(piece.weights.size()) {
    for (const auto [first, second, weight] : piece.weights) entries_.at(first, second, {weight});
  }

  /// Of the node's own parts, under the fixings that stand.
  Weight own_bound(const ForkNode& node) const {
    PairTable<Entry> entries = entries_;
    Sum gain = spread(node.parts, [&](Vertex u, Vertex v, Weight weight) {
      entries.at(u, v, {}).remainder -= weight;
    });
    entries.for_each([&](Vertex u, Vertex v, const Entry& entry) {
      if (entry.fixing == Fixing::kApart || (instance_.is_seed(u) && instance_.is_seed(v))) return;
      if (entry.fixing == Fixing::kTogether || entry.remainder > 0) gain += entry.remainder;
    });
    // Only a case that holds no clustering can go past the ceiling.
    return static_cast<Weight>(
        std::clamp<Sum>(positive_total(piece_.weights) - gain, 0, Instance::kMaxTotalWeight));
  }

  /// Of the next node in preorder, with all that is below it.
  Weight tree_bound() {
    const ForkNode& node = piece_.nodes[next_++];
    const Weight own = node.parts.size() > 0 || node.fork.empty() ? own_bound(node) : 0;
    if (node.fork.empty()) return own;
    Weight least = Instance::kMaxTotalWeight;
    for (const Fixing fixing : {Fixing::kTogether, Fixing::kApart}) {
      entries_.at(node.fork[0], node.fork[1], {}).fixing = fixing;
      least = std::min(least, tree_bound());
    }
    entries_.at(node.fork[0], node.fork[1], {}).fixing = Fixing::kFree;
    return std::max(own, least);
  }

 private:
  struct Entry {
    Sum remainder = 0;
    Fixing fixing = Fixing::kFree;
  };

  const PackedPiece& piece_;
  const Instance& instance_;
  PairTable<Entry> entries_;
  std::size_t next_ = 0;
};

}  // namespace

LowerBounds bounds_of(const PackedPiece& piece, const Instance& instance) {
  PieceEvaluation evaluation(piece, instance);
  const Weight lp = evaluation.own_bound(piece.nodes.front());
  return {lp, evaluation.tree_bound()};
}

LowerBounds bounds_of(const Packing& packing, const Instance& instance) {
  // What the parts take from each pair: by place in the row of its lesser vertex, if it is listed.
  const Neighbor* const first_place = instance.neighbors(0).data();
  std::vector<Sum> from_listed(2 * instance.listed_pair_count());
  PairTable<Sum> from_unlisted;
  const auto take = [&](Vertex u, Vertex v, Sum weight) {
    const auto row = instance.neighbors(std::min(u, v));
    const auto found = std::ranges::lower_bound(row, std::max(u, v), {}, &Neighbor::vertex);
    const bool is_listed = found != row.end() && found->vertex == std::max(u, v);
    (is_listed ? from_listed[&*found - first_place] : from_unlisted.at(u, v, 0)) += weight;
  };
  Sum gain = spread(packing.parts, take) + spread(packing.forms, take) +
             spread(packing.squares, instance.vertex_count(), take);
  Sum from_all = 0;
  mpq_class lp_of_pieces;
  mpz_class integer_of_pieces;
  for (const PackedPiece& piece : packing.pieces) {
    for (const auto [u, v, weight] : piece.weights)
      take(u, v, Sum{piece.multiplier} * (weight - piece.missing_weight));
    from_all += Sum{piece.multiplier} * piece.missing_weight;
    gain += piece.multiplier * positive_total(piece.weights);
    lp_of_pieces += piece.multiplier * piece.bounds.lp;
    integer_of_pieces += mpz_class(piece.multiplier) * piece.bounds.integer;
  }

  const auto add_remainder = [&](Vertex u, Vertex v, Weight weight, Sum taken) {
    if (instance.is_seed(u) && instance.is_seed(v)) return;
    gain += std::max<Sum>(0, Sum{packing.denominator} * weight - from_all - taken);
  };
  for (Vertex u = 0; u < instance.vertex_count(); ++u) {
    for (const Neighbor& other : instance.neighbors(u)) {
      if (u < other.vertex)
        add_remainder(u, other.vertex, other.weight, from_listed[&other - first_place]);
    }
  }
  from_unlisted.for_each([&](Vertex u, Vertex v, Sum taken) {
    add_remainder(u, v, instance.missing_weight(), taken);
  });

  const mpz_class cost = big(Sum{packing.denominator} * positive_weight(instance) - gain);
  const mpz_class integer = ceiling_of(fraction(cost + integer_of_pieces, packing.denominator));
  return {std::max<mpq_class>(0, (cost + lp_of_pieces) / packing.denominator),
          integer > 0 ? integer.get_si() : 0};
}

}  // namespace clustercert
