#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/pivots/node.hpp"
#include "certify/pivots/pivot_search.hpp"
#include "certify/pivots/size_bound.hpp"

namespace clustercert {

/// The part of a pivot's search that needs no squares. It appends its steps to the proof.
class CheapSearch {
 public:
  /// `numbers` are the rows' numbers in the certificate. In haste it peels only small nodes.
  CheapSearch(PivotProof& proof, const VertexSet& numbers, bool is_hasty)
      : proof_(proof), numbers_(numbers), is_hasty_(is_hasty) {}

  /// Drops what the exact rules allow, then peels off unpromising rows with small trees, for as
  /// long as that succeeds within a few nodes a row. Nothing if the node is closed.
  std::optional<SizeBound> simplify(Node& node, int spare_nodes, const Deadline& deadline);

  /// Appends a line that lists rows.
  void write(std::string_view step, const std::vector<int>& rows = {});

 private:
  bool drop_losers(Node& node);
  bool drop_losers_beside(Node& node, int taken);
  bool closes_at_once(const Node& node);
  std::optional<SizeBound> reduce(Node& node);
  bool peel(Node& node, const SizeBound& sizes, int& nodes_left);

  PivotProof& proof_;
  const VertexSet& numbers_;
  bool is_hasty_;
};

}  // namespace clustercert
