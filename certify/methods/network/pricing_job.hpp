#pragma once

#include <cstdint>
#include <vector>

#include "certify/lp/column_pool.hpp"
#include "certify/parallel/ranks.hpp"
#include "certify/pivots/universe.hpp"

namespace clustercert {

/// Heuristic pricing on a large graph, as a job of a Crew: tabu search for violated sets that start
/// at a pivot. The rules of the proof pick the vertices to search, and rule out most pivots at
/// once.
struct PricingJob {
  static constexpr JobKind kKind = JobKind::kPricing;

  using Task = VertexSet;  ///< pivots
  using Result = std::vector<Column>;

  class Worker {
   public:
    Worker(const OrderedInstance& ordered, const PricingJob& job);

    Result run(const Task& pivots, const Deadline& deadline);

   private:
    const PricingJob& job_;
    std::vector<Fixed> fixed_prices_;
    UniverseFinder finder_;
  };

  std::vector<double> prices;
  /// A set must be violated by this much a member.
  double tolerance = 0;
  std::uint64_t seed = 0;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(prices, tolerance, seed);
  }
};

}  // namespace clustercert
