#pragma once

#include "certify/methods/search/cluster_search.hpp"

namespace clustercert {

/// Offers the first clustering, unless the start is better already.
void find_first_clustering(ComponentRun& run, const Deadline& deadline);

/// The search for clusterings, for a component's incumbent.
class SearchEngine final : public Engine {
 public:
  explicit SearchEngine(ComponentRun& run);

  Bid bid() const override { return run_.is_lp_tight() ? Bid() : search_.bid(); }
  void take_turn(const Deadline& deadline) override;

 private:
  GroupGraph graph_;
  ClusterSearch search_;
};

}  // namespace clustercert
