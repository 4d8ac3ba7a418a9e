#include "certify/methods/packing/ledger.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "certify/base/tuning.hpp"

namespace clustercert::packing {

Ledger::Ledger(PairGraph& graph, std::vector<bool> mistakes, Weight cost,
               const ConflictList<double>& approximate, double unit)
    : graph_(graph), capacity_ceiling_(cost + 1), mistakes_(std::move(mistakes)) {
  choose_denominator(cost);
  add_new_edges();
  for (Edge edge = 0; edge < graph.edge_count(); ++edge)
    cost_ += mistakes_[edge] ? capacity(edge) : 0;

  const double scale = unit * static_cast<double>(denominator_);
  std::vector<double> loads(graph.edge_count());
  for (std::int32_t i = 0; i < approximate.size(); ++i) {
    for (const Edge edge : approximate.edges(i)) loads[edge] += approximate.amount(i) * scale;
  }
  for (std::int32_t i = 0; i < approximate.size(); ++i) {
    const std::int32_t conflict = append(approximate.edges(i), approximate.demand(i));
    if (approximate.amount(i) < tuning::packing::kLeastAmount) continue;
    double share = 1;
    for (const Edge edge : approximate.edges(i))
      share = std::min(share, static_cast<double>(capacity(edge)) / loads[edge]);
    change_amount(conflict, static_cast<Weight>(share * scale * approximate.amount(i)));
  }
  fill_up();
}

void Ledger::choose_denominator(Weight cost) {
  // The first keeps every sum, and so every piece, within the format's total weight. More digits
  // than the second gives would only lengthen the certificate.
  constexpr Weight kMostTotal = Instance::kMaxTotalWeight / 4;
  constexpr Weight kFinestEdge = Weight{1} << 30;
  constexpr Weight kLeastWanted = Weight{1} << 16;
  Weight total = cost + std::min(-graph_.instance().missing_weight(), capacity_ceiling_);
  for (Edge edge = 0; edge < graph_.edge_count(); ++edge) total += capacity(edge);
  const Weight mean = 1 + total / (1 + graph_.edge_count());
  const Weight wanted = std::max(kLeastWanted, kFinestEdge / mean);
  denominator_ = static_cast<Weight>(
      std::bit_floor<std::uint64_t>(std::clamp<Weight>(kMostTotal / (1 + total), 1, wanted)));
}

void Ledger::add_new_edges() {
  for (auto edge = static_cast<Edge>(spare_.size()); edge < graph_.edge_count(); ++edge)
    spare_.push_back(capacity(edge));
  mistakes_.resize(spare_.size());
  first_links_.resize(spare_.size(), -1);
}

/// Conflicts with no excess come first, since only they can be in an optimal packing.
void Ledger::fill_up() {
  for (const bool takes_any : {false, true}) {
    for (std::int32_t conflict = 0; conflict < conflicts_.size(); ++conflict) {
      if (takes_any || excess(conflict) == 0) change_amount(conflict, Instance::kMaxTotalWeight);
    }
  }
}

void Ledger::flip_mistake(Edge edge) {
  mistakes_[edge] = !mistakes_[edge];
  cost_ += mistakes_[edge] ? capacity(edge) : -capacity(edge);
}

int Ledger::excess(std::int32_t conflict) const {
  int count = -conflicts_.demand(conflict);
  for (const Edge edge : conflicts_.edges(conflict)) count += mistakes_[edge] ? 1 : 0;
  return count;
}

Weight Ledger::blame(Edge edge) const {
  if (!mistakes_[edge]) return 0;
  Weight total = spare_[edge];
  for_each_at(edge, [&](std::int32_t conflict) {
    const Weight amount = conflicts_.amount(conflict);
    if (amount > 0 && excess(conflict) > 0) total += amount;
  });
  return total;
}

std::int32_t Ledger::append(std::span<const Edge> edges, std::int32_t demand) {
  const std::int32_t conflict = conflicts_.add(edges, demand, 0);
  for (const Edge edge : edges) {
    links_.push_back({conflict, first_links_[edge]});
    first_links_[edge] = static_cast<std::int32_t>(links_.size()) - 1;
  }
  return conflict;
}

std::int32_t Ledger::add(Conflict& conflict) {
  graph_.complete(conflict);
  add_new_edges();
  return append(conflict.edges, conflict.demand);
}

void Ledger::change_amount(std::int32_t conflict, Weight change) {
  for (const Edge edge : conflicts_.edges(conflict)) change = std::min(change, spare_[edge]);
  if (change == 0) return;
  for (const Edge edge : conflicts_.edges(conflict)) spare_[edge] -= change;
  conflicts_.amount(conflict) += change;
  assert(conflicts_.amount(conflict) >= 0);
  bound_ += conflicts_.demand(conflict) * change;
}

void Ledger::add_piece(HeldPiece piece) {
  for (std::size_t i = 0; i < piece.edges.size(); ++i) {
    spare_[piece.edges[i]] -= std::abs(piece.piece.weights[i].weight);
    assert(spare_[piece.edges[i]] >= 0);
  }
  bound_ += piece.piece.bounds.integer;
  pieces_.push_back(std::move(piece));
}

Weight Ledger::gap_of(const HeldPiece& piece) const {
  Weight gap = -piece.piece.bounds.integer;
  for (std::size_t i = 0; i < piece.edges.size(); ++i)
    gap += mistakes_[piece.edges[i]] ? std::abs(piece.piece.weights[i].weight) : 0;
  return gap;
}

void Ledger::dissolve(std::size_t piece) {
  std::swap(pieces_[piece], pieces_.back());
  const HeldPiece& held = pieces_.back();
  for (std::size_t i = 0; i < held.edges.size(); ++i)
    spare_[held.edges[i]] += std::abs(held.piece.weights[i].weight);
  bound_ -= held.piece.bounds.integer;
  for (const auto& [conflict, amount] : held.root) change_amount(conflict, amount);
  pieces_.pop_back();
}

Packing Ledger::packing() const {
  Packing result{denominator_, {}, {}};
  for (std::int32_t i = 0; i < conflicts_.size(); ++i) {
    if (conflicts_.amount(i) > 0)
      graph_.add_part(result.parts, conflicts_.edges(i), conflicts_.demand(i),
                      conflicts_.amount(i));
  }
  for (const HeldPiece& held : pieces_) result.pieces.push_back(held.piece);
  return result;
}

}  // namespace clustercert::packing
