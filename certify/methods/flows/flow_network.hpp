#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "certify/base/rounded_masses.hpp"

namespace clustercert::flows {

/// An amount on an edge. A positive one runs from the edge's first end to its second.
struct Carried {
  std::int32_t edge;
  float amount;
};

/// All that leaves one root. Amounts are in steps.
struct Flow {
  std::vector<Carried> arcs;
  double served = 0;
};

/// The pairs that flows can use, and what each root may serve.
///
/// Flows come in the order of their roots' masses, so a pair is served from its lighter end. The
/// paths to heavy vertices are short and few, which about halves the arcs. And a hub does not push
/// all of its traffic through one tree, which would take very many small steps to undo.
/// The vertices here are numbered in that order, and the lenders are left out.
class FlowNetwork {
 public:
  struct Edge {
    /// The first is the lesser in the region's numbers.
    std::array<Vertex, 2> ends;
    std::int32_t place;  ///< among the region's listed pairs, from 0
    float capacity;
  };
  struct Arc {
    Vertex head;
    /// Twice the edge, and 1 more if the tail is its second end.
    std::int32_t name;
  };
  /// A leaf whose edge can carry all that it could ever serve gives its masses to its neighbour.
  /// Both have the region's numbers.
  struct Loan {
    Vertex lender;
    Vertex borrower;
    std::int32_t place;
    Weight load;
  };

  explicit FlowNetwork(const RoundedMasses& masses);

  const RoundedMasses& masses() const { return masses_; }
  Vertex vertex_count() const { return static_cast<Vertex>(holdings_.size()); }
  const std::vector<Edge>& edges() const { return edges_; }
  std::span<const Arc> arcs_from(Vertex tail) const {
    return {arcs_.data() + offsets_[tail], arcs_.data() + offsets_[tail + 1]};
  }
  const std::vector<Loan>& loans() const { return loans_; }
  Vertex in_region(Vertex v) const { return in_region_[v]; }

  /// Both masses, after the loans.
  Weight mass(Vertex v) const { return Weight{holdings_[v].out} + holdings_[v].in; }
  /// Few roots are lighter.
  Weight light_mass() const { return std::max<Weight>(1, mass(vertex_count() / 8)); }
  /// The most that the root's flow serves at a vertex.
  Weight room(Vertex root, Vertex v) const {
    const Holding& from = holdings_[root];
    const Holding& to = holdings_[v];
    return (v > root ? 1 : 0) * (Weight{from.out} * to.in + Weight{from.in} * to.out);
  }
  /// What the loans serve by themselves.
  Weight served_by_loans() const { return served_by_loans_; }
  /// Of the pairs that the loans are over, which are no edges.
  double capacity_of_loans() const { return capacity_of_loans_; }

 private:
  struct Holding {
    std::int32_t out;
    std::int32_t in;
  };

  void lend_leaves();
  void renumber();
  void index_arcs();

  const RoundedMasses& masses_;
  std::vector<Edge> edges_;
  std::vector<Holding> holdings_;
  std::vector<Loan> loans_;
  Weight served_by_loans_ = 0;
  double capacity_of_loans_ = 0;
  VertexSet in_region_;
  std::vector<std::uint32_t> offsets_;
  std::vector<Arc> arcs_;
};

}  // namespace clustercert::flows
