#include "certify/lp/column_generation.hpp"

#include <algorithm>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/lp/neighbor_sets.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {

/// Pricing, the factorisations, and the normal matrices, fitted to measured times.
double ColumnGeneration::work_of_round(double vertices, double columns) {
  using namespace tuning::master;
  return vertices * (kWorkPerEntry * vertices + kWorkPerCube * vertices * vertices +
                     kWorkPerColumnEntry * columns);
}

ColumnGeneration::ColumnGeneration(const Instance& instance, const Clustering& clustering,
                                   const Ceilings& ceilings)
    : ColumnGeneration(instance, {}, {}, ceilings) {
  add_clustering(clustering);
}

ColumnGeneration::ColumnGeneration(const Instance& instance, std::vector<Column> columns,
                                   MasterSolution solution, const Ceilings& ceilings)
    : instance_(instance),
      ceilings_(ceilings),
      pricing_(instance),
      near_slack_(std::max(tuning::pricing::kNearSlack,
                           tuning::pricing::kNearWeights * typical_weight(instance))),
      pool_(instance),
      incidence_(instance.vertex_count()),
      solution_(std::move(solution)) {
  for (Column& column : columns) pool_.add(std::move(column));
}

void ColumnGeneration::add_clustering(const Clustering& clustering) {
  NeighborSets neighbors(instance_);
  const auto is_linked = [](Vertex /*v*/, bool leaves, Weight change) {
    return !leaves || change < 0;
  };
  for (VertexSet& members : clusters_of(clustering)) {
    const Weight gain = set_gain(instance_, members);
    const Column cluster{std::move(members), gain};
    pool_.add(cluster);
    for (Column& column : neighbors.of(cluster, is_linked)) pool_.add(std::move(column));
  }
}

std::size_t ColumnGeneration::add_sets(const std::vector<VertexSet>& sets) {
  return std::ranges::count_if(sets, [&](const VertexSet& set) {
    return pool_.add({set, set_gain(instance_, set)});
  });
}

double ColumnGeneration::take_in(std::vector<Column> found, double tolerance) {
  double worst = 0;
  for (Column& column : found) {
    const double slack = column_slack(column, solution_.prices);
    const bool violated = slack < -tolerance * column.members.size();
    if (slack >= near_slack_ || !pool_.add(std::move(column))) continue;
    ++counts_[Counter::kColumns];
    if (violated) worst = std::max(worst, -slack);
  }
  return worst;
}

bool ColumnGeneration::converge(MasterGoal goal, double tolerance, Random& random,
                                const Deadline& deadline, double most_work) {
  const double end = work_ + most_work;
  const auto price = [&](int patience) {
    return take_in(pricing_.search(columns(), solution_, patience, random, deadline), tolerance);
  };
  while (work_ < end) {
    // While the violations are large, an accurate master solution would be wasted.
    const double gap = std::max(goal.gap, worst_violation_);
    ++counts_[Counter::kRounds];
    incidence_.extend(columns());
    solution_ = solve_central(columns(), incidence_, ceilings_, {goal.price_total, gap}, deadline);
    if (deadline.passed()) return false;
    double worst = price(tuning::pricing::kQuickPatience);
    if (worst == 0 && gap == goal.gap) worst = price(tuning::pricing::kFinalPatience);
    if (worst == 0 && gap == goal.gap)
      worst = take_in(pricing_.search_groups(solution_.prices, random, deadline), tolerance);
    work_ += work_of_round(instance_.vertex_count(), static_cast<double>(columns().size()));
    for (const Column& column : columns()) {
      using namespace tuning::master;
      work_ +=
          kWorkPerMemberPair * std::pow(std::min(column.members.size(), kMostCountedMembers), 2);
    }
    worst_violation_ = worst;
    if (deadline.passed()) return false;
    if (worst == 0 && gap == goal.gap) return true;
  }
  return false;
}

}  // namespace clustercert
