// A *group* is a component of the pairs that must be together. Penalties on those pairs leave the
// searches to find out, pair by pair, that its members go together. As one vertex it needs none.
#pragma once

#include <vector>

#include "core/model/exact_instance.hpp"

namespace clustercert {

/// The least vertices, in increasing order, of the groups that are worth contracting. Unless the
/// unlisted weight is 0, each lists a whole row, so only the largest are.
VertexSet groups_to_contract(const ExactInstance& region);

/// As the section "Groups" of docs/certificate.md defines it.
struct ContractedRegion {
  ExactInstance instance;
  /// The region's vertices that each new one stands for, in increasing order.
  std::vector<VertexSet> members;
  /// What a clustering that obeys the constraints, or such a solution of the LP, costs more than
  /// its image.
  mpq_class offset;
};

ContractedRegion contracted_region(const ExactInstance& region, const VertexSet& groups);

/// Of the region, from those of the contracted instance.
Clustering expanded(const Clustering& clustering, const std::vector<VertexSet>& members);
Primal expanded(Primal primal, const std::vector<VertexSet>& members);

}  // namespace clustercert
