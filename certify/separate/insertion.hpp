#pragma once

// Cluster insertion: S becomes a cluster, and its members leave their old ones.

#include <optional>
#include <vector>

#include "certify/separate/separator.hpp"

namespace clustercert {

/// The paper's instance on which cost(S) − q(S) is what inserting S adds to the clustering's cost.
struct AuxiliaryInstance {
  Instance instance;
  std::vector<mpq_class> dual;
};

AuxiliaryInstance auxiliary_instance(const Instance& instance, const Clustering& clustering);

Clustering with_inserted(Clustering clustering, const VertexSet& set);

/// A violated set is an improving insertion. A proof shows that no insertion of a legal S gains
/// more than ε/(1 + ε) · q(S).
Separation find_insertion(const Instance& instance, const Clustering& clustering,
                          const SeparationOptions& options, Random& random,
                          const Deadline& deadline);

struct Insertions {
  Clustering clustering;
  std::size_t count = 0;
  /// That the clustering is stable; nothing if the separator could not decide.
  std::optional<DualProof> proof;
};

/// Makes improving insertions until none is left.
Insertions insert_until_stable(const Instance& instance, Clustering clustering,
                               const SeparationOptions& options, Random& random,
                               const Deadline& deadline);

}  // namespace clustercert
