#include "certify/lp/column_generation.hpp"

#include <algorithm>

#include "certify/objective.hpp"
#include "core/clustering_file.hpp"

namespace clustercert {
namespace {

constexpr Vertex kLargestCentral = 1200;

/// Half of each vertex's weight into its own cluster: prices that pay for the clustering exactly.
std::vector<double> prices_paying_for(const Instance& instance, const Clustering& clustering) {
  std::vector<Weight> sizes(clustering.size());
  for (const std::int32_t cluster : clustering) ++sizes[cluster];
  std::vector<double> prices;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    Weight link = (sizes[clustering[v]] - 1) * instance.missing_weight();
    for (const auto [other, weight] : instance.neighbors(v)) {
      if (clustering[other] == clustering[v]) link += weight - instance.missing_weight();
    }
    prices.push_back(std::max(0.0, static_cast<double>(link) / 2));
  }
  return prices;
}

Column with_vertex_moved(Column column, Vertex vertex, Weight link) {
  const auto place = std::ranges::lower_bound(column.members, vertex);
  if (place != column.members.end() && *place == vertex) {
    column.members.erase(place);
    column.gain -= link;
  } else {
    column.members.insert(place, vertex);
    column.gain += link;
  }
  return column;
}

}  // namespace

ColumnGeneration::ColumnGeneration(const Instance& instance, const Clustering& clustering,
                                   const Ceilings& ceilings)
    : instance_(instance),
      ceilings_(ceilings),
      pricing_(instance),
      pool_(instance),
      incidence_(instance.vertex_count()) {
  if (instance.vertex_count() > kLargestCentral) {
    proximal_.emplace(prices_paying_for(instance, clustering), ceilings);
  }
  add_clustering(clustering);
}

void ColumnGeneration::add_clustering(const Clustering& clustering) {
  const Weight missing = instance_.missing_weight();
  std::vector<Weight> listed_links(instance_.vertex_count());
  for (VertexSet& members : clusters_of(clustering)) {
    VertexSet touched;
    for (const Vertex member : members) {
      for (const auto [other, weight] : instance_.neighbors(member)) {
        touched.push_back(other);
        listed_links[other] += weight - missing;
      }
    }
    const Weight gain = set_gain(instance_, members);
    const Column cluster{std::move(members), gain};
    pool_.add(cluster);
    for (const Vertex vertex : touched) {
      if (listed_links[vertex] == 0) continue;
      const bool inside = clustering[vertex] == clustering[cluster.members[0]];
      const Weight others = static_cast<Weight>(cluster.members.size()) - (inside ? 1 : 0);
      const Weight link = std::exchange(listed_links[vertex], 0) + others * missing;
      if (link > 0) pool_.add(with_vertex_moved(cluster, vertex, link));
    }
  }
}

std::size_t ColumnGeneration::add_sets(const std::vector<VertexSet>& sets) {
  return std::ranges::count_if(sets, [&](const VertexSet& set) {
    return pool_.add({set, set_gain(instance_, set)});
  });
}

void ColumnGeneration::solve_master(MasterGoal goal, const Deadline& deadline) {
  if (proximal_) {
    solution_ = proximal_->solve(columns(), 30, deadline);
  } else {
    incidence_.extend(columns());
    solution_ = solve_central(columns(), incidence_, ceilings_, goal, deadline);
  }
}

double ColumnGeneration::price(int patience, double tolerance, Random& random,
                               const Deadline& deadline) {
  // Sets that are nearly violated keep the next prices away from them too.
  const double near = proximal_ ? 0 : 3;
  double worst = 0;
  for (Column& column : pricing_.search(columns(), solution_, patience, random, deadline)) {
    const double slack = column_slack(column, solution_.prices);
    const bool violated = slack < -tolerance * column.members.size();
    if (slack < near && pool_.add(std::move(column)) && violated) worst = std::max(worst, -slack);
  }
  return worst;
}

void ColumnGeneration::converge(MasterGoal goal, double tolerance, Random& random,
                                const Deadline& deadline) {
  constexpr int kQuickPatience = 20;
  constexpr int kFinalPatience = 200;
  // While the violations are large, an accurate master solution would be wasted.
  double gap = goal.gap;
  for (int round = 1;; ++round) {
    solve_master({goal.price_total, gap}, deadline);
    if (deadline.passed() || (proximal_ && round == round_limit_)) break;
    double worst = price(kQuickPatience, tolerance, random, deadline);
    if (worst == 0 && gap == goal.gap) worst = price(kFinalPatience, tolerance, random, deadline);
    if (deadline.passed()) break;
    if (worst == 0 && gap == goal.gap &&
        (!proximal_ || solution_.price_total <= goal.price_total)) {
      has_converged_ = true;
      return;
    }
    gap = std::max(goal.gap, worst);
  }
  has_converged_ = false;
  round_limit_ = std::min(round_limit_ + round_limit_ / 2, 1 << 20);
}

}  // namespace clustercert
