#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "certify/base/random.hpp"
#include "certify/lp/proximal.hpp"
#include "certify/parallel/ranks.hpp"
#include "certify/pivots/universe.hpp"

namespace clustercert {

/// Column generation on a large sparse graph. A round takes time linear in the graph and the pool.
class NetworkLp {
 public:
  /// Starts from the clusters, and prices that pay for them exactly.
  NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const Ceilings& ceilings,
            const Clustering& clustering);
  /// Starts from the LP of a similar instance in the same order, whose weights may have another
  /// unit.
  NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const NetworkLp& similar);
  /// Goes on from the columns and the solution of another, as if after so many rounds.
  NetworkLp(std::shared_ptr<const OrderedInstance> ordered, const Ceilings& ceilings,
            std::vector<Column> columns, MasterSolution start, int rounds);

  /// Prices, and moves the master.
  void advance(Ranks* ranks, Random& random, const Deadline& deadline);

  void add_sets(const std::vector<VertexSet>& sets);

  ProximalMaster& master() { return *master_; }
  int rounds() const { return rounds_; }

 private:
  void price_neighbors(double tolerance, const Deadline& deadline);
  void price_pivots(double tolerance, Ranks* ranks, Random& random, const Deadline& deadline);

  std::shared_ptr<const OrderedInstance> ordered_;
  std::unique_ptr<ProximalMaster> master_;
  int rounds_ = 0;
  /// By pivot: how many of its last searches found nothing. It is searched the less often.
  std::vector<std::uint8_t> misses_;
};

/// The prices for a proof. Each gets an equal margin out of the room, up to its ceiling.
std::vector<Fixed> prices_with_margin(const Instance& instance, const Ceilings& ceilings,
                                      const std::vector<double>& prices, double room);

}  // namespace clustercert
