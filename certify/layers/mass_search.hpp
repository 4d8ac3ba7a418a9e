#pragma once

#include <optional>

#include "certify/base/rounded_masses.hpp"
#include "certify/methods/search/cluster_search.hpp"

namespace clustercert {

/// The search for clusterings, on a region's rounded masses. It lists no further pair.
class MassSearch {
 public:
  explicit MassSearch(const RoundedMasses& masses);

  Bid bid() const;
  std::size_t effort() const { return search_ ? search_->effort() : 0; }
  /// Returns a clustering that obeys the constraints, if the turn has found a better one. `best`
  /// obeys them too, and is at most `gap` from the optimum.
  std::optional<Clustering> take_turn(const Clustering& best, const mpq_class& gap, Random& random,
                                      const Deadline& deadline);

 private:
  const RoundedMasses& masses_;
  /// What the pairs that must be together connect. The graph's vertices are these groups.
  Clustering groups_;
  GroupGraph graph_;
  ComponentRun::Rounder no_rounder_;
  /// From the first clustering on.
  std::optional<ClusterSearch> search_;
};

}  // namespace clustercert
