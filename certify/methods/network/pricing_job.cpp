#include "certify/methods/network/pricing_job.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"
#include "certify/lp/tabu_search.hpp"

namespace clustercert {
namespace {

/// The pivot's friends that are also friends of `partner`, who may be the pivot.
std::vector<int> common_friends(const WeightMatrix& weights, int partner) {
  std::vector<int> rows;
  for (int i = 1; i < weights.size(); ++i) {
    if (weights.row(0)[i] > 0 && weights.row(partner)[i] >= 0) rows.push_back(i);
  }
  return rows;
}

std::vector<Fixed> fixed_prices_of(const PricingJob& job) {
  std::vector<Fixed> fixed;
  fixed.reserve(job.prices.size());
  for (const double price : job.prices) {
    fixed.push_back(
        static_cast<Fixed>(std::min((price + job.tolerance) * kFixedOne, double{kHighestPrice})));
  }
  return fixed;
}

}  // namespace

PricingJob::Worker::Worker(const OrderedInstance& ordered, const PricingJob& job)
    : job_(job), fixed_prices_(fixed_prices_of(job)), finder_(ordered, fixed_prices_) {}

PricingJob::Result PricingJob::Worker::run(const Task& pivots, const Deadline& deadline) {
  Random random(job_.seed + pivots.front());
  Result found;
  for (const Vertex pivot : pivots) {
    VertexSet vertices = finder_.find_likely(pivot);
    if (vertices.size() == 1) continue;
    if (deadline.passed()) break;
    const auto weights = finder_.weights_among(std::move(vertices));
    if (!weights) continue;
    TabuSearch tabu(*weights, job_.prices);
    const std::vector<int> friends = common_friends(*weights, 0);
    const int patience = std::min(weights->size(), tuning::pricing::kNetworkPatience);
    const std::size_t searches =
        std::min<std::size_t>(friends.size(), tuning::pricing::kSearchesPerPivot);
    for (std::size_t search = 0; search < searches; ++search) {
      const int partner = search == 0 ? 0 : friends[random_below(random, friends.size())];
      Column column = tabu.run(0, common_friends(*weights, partner), patience, random);
      if (column_slack(column, job_.prices) < -job_.tolerance * column.members.size() &&
          (found.empty() || found.back().members != column.members)) {
        found.push_back(std::move(column));
      }
    }
  }
  return found;
}

}  // namespace clustercert
