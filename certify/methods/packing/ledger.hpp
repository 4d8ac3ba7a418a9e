#pragma once

#include <vector>

#include "certify/methods/packing/conflict_list.hpp"

namespace clustercert::packing {

/// A piece of the proof, with what it takes to undo it.
struct HeldPiece {
  PackedPiece piece;
  std::vector<Edge> edges;  ///< of its weights
  /// The conflicts of its root, with their amounts.
  std::vector<std::pair<std::int32_t, Weight>> root;
};

/// An exact packing that overloads no edge, held against the mistakes of one clustering. All its
/// amounts are integers, in multiples of 1/denominator().
///
/// The *gap* between the clustering's cost and the bound has three sources: capacity that is left
/// on a mistake, conflicts with more mistakes than they demand, and pieces that prove less than the
/// clustering pays in them.
class Ledger {
 public:
  /// Rounds amounts that are in multiples of `unit`. The clustering costs `cost`.
  Ledger(PairGraph& graph, std::vector<bool> mistakes, Weight cost,
         const ConflictList<double>& approximate, double unit);

  PairGraph& graph() { return graph_; }
  Weight denominator() const { return denominator_; }
  Weight gap() const { return cost_ - bound_; }
  const ConflictList<Weight>& conflicts() const { return conflicts_; }
  Weight capacity(Edge edge) const {
    return denominator_ * std::min(graph_.capacity(edge), capacity_ceiling_);
  }
  Weight spare(Edge edge) const { return spare_[edge]; }

  const std::vector<bool>& mistakes() const { return mistakes_; }
  /// The mistakes as a whole must stay those of a clustering, or more.
  void flip_mistake(Edge edge);
  /// Its mistakes beyond its demand.
  int excess(std::int32_t conflict) const;
  /// Of a mistake: its spare capacity, and the amounts of its conflicts that have an excess.
  Weight blame(Edge edge) const;

  /// Calls `visit` with the index of each conflict through the edge.
  template <class Visit>
  void for_each_at(Edge edge, const Visit& visit) const {
    for (std::int32_t link = first_links_[edge]; link >= 0; link = links_[link].next)
      visit(links_[link].conflict);
  }

  /// With the amount 0. Returns its index.
  std::int32_t add(Conflict& conflict);
  /// As far as the spare capacities allow.
  void change_amount(std::int32_t conflict, Weight change);

  /// Its weights must be spare.
  void add_piece(HeldPiece piece);
  const std::vector<HeldPiece>& pieces() const { return pieces_; }
  /// What the mistakes cost in the piece, beyond its bound.
  Weight gap_of(const HeldPiece& piece) const;
  /// Gives its weights back to its root's conflicts. The last piece takes its index.
  void dissolve(std::size_t piece);

  Packing packing() const;

 private:
  struct Link {
    std::int32_t conflict;
    std::int32_t next;
  };

  void choose_denominator(Weight cost);
  void add_new_edges();
  std::int32_t append(std::span<const Edge> edges, std::int32_t demand);
  void fill_up();

  PairGraph& graph_;
  Weight denominator_ = 1;
  /// No bound needs more of an edge than the clustering costs in all.
  Weight capacity_ceiling_;
  std::vector<bool> mistakes_;
  std::vector<Weight> spare_;
  ConflictList<Weight> conflicts_;
  std::vector<std::int32_t> first_links_;
  std::vector<Link> links_;
  std::vector<HeldPiece> pieces_;
  Weight cost_ = 0;
  Weight bound_ = 0;
};

}  // namespace clustercert::packing
