#pragma once

#include <optional>

#include "certify/base/deadline.hpp"
#include "certify/base/ordered_instance.hpp"
#include "certify/proof/dual_proof.hpp"

namespace clustercert {

/// Prices so high that each pivot's universe is the pivot alone. Finding them, and checking them,
/// takes about as long as listing the triangles.
struct LonePivots {
  VertexSet order;
  std::vector<Weight> prices;  ///< by place in the order
  Weight total = 0;

  DualProof proof(const Embedding& embedding) const;
};

/// For a component of a local instance. The bound is near the cost where clusters are small.
/// Nothing if the deadline passes.
std::optional<LonePivots> lone_pivots(const Instance& instance, const Embedding& embedding,
                                      const Deadline& deadline);

}  // namespace clustercert
