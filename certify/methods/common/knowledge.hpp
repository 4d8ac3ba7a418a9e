// What a checkpoint holds of a component. It does not say which engine has found what, so engines
// can change, and any of them may go on from it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certify/lp/column_pool.hpp"
#include "certify/proof/dual_proof.hpp"
#include "certify/proof/packing.hpp"
#include "certify/proof/pair_tree.hpp"

namespace clustercert {

/// What proves nothing yet, or less than it will.
struct Leads {
  /// Sets that the LP has had use for, with its last solution.
  std::vector<Column> columns;
  MasterSolution master;
  /// A proof by pivots that is under way: their order, and the bytes of Prover::save.
  VertexSet order;
  std::string pivots;
  /// A piece that is under way, and the checkpoint of its own search.
  std::optional<PackedPiece> piece;
  std::string of_piece;
  /// The pairs of the core that the component has shrunk to, and what is known about that.
  std::string core;
  std::string of_core;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(columns, master, order, pivots, piece, of_piece, core, of_core);
  }
};

struct Knowledge {
  Clustering clustering;
  Primal primal;
  DualProof dual;
  std::optional<Packing> packing;
  PairTree tree;
  Leads leads;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(clustering, primal, dual, packing, tree, leads);
  }
};

}  // namespace clustercert
