#pragma once

#include <vector>

#include "certify/methods/tree/case.hpp"

namespace clustercert {

/// A component after some decisions on pairs (docs/certificate.md). Its clusterings that follow the
/// decisions cost `offset` more than their images here.
struct Subproblem {
  Instance instance;
  Weight offset = 0;
  /// For each vertex of the component, the vertex here that holds it.
  VertexSet holders;
  /// Sets that an ancestor's LP has found useful.
  std::vector<VertexSet> hints;

  Subproblem with_together(BranchingPair pair) const;
  Subproblem with_apart(BranchingPair pair) const;
};

}  // namespace clustercert
