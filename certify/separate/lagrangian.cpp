#include "certify/separate/lagrangian.hpp"

#include <algorithm>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"

namespace clustercert {

Lagrangian::Lagrangian(const Instance& instance, const std::vector<mpq_class>& dual)
    : instance_(instance), dual_(dual) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    // A vertex with a negative price is violated by itself, and one whose price exceeds its
    // positive degree never helps a set. Clamping keeps both facts, and makes the price fit a
    // double.
    const mpq_class degree = positive_degree(instance, v);
    prices_.push_back(std::clamp<mpq_class>(degree / 2 - dual[v], -1, degree + 1).get_d());
  }
}

mpq_class Lagrangian::operator()(const VertexSet& members) const {
  mpq_class value = cost_of_set(instance_, members);
  for (const Vertex member : members) value -= dual_[member];
  return value;
}

void WorstSet::offer(VertexSet members) {
  if (!is_legal(lagrangian_.instance(), members)) return;
  std::ranges::sort(members);
  const mpq_class value = lagrangian_(members);
  if (value >= value_) return;
  value_ = value;
  set_ = std::move(members);
}

double cut_density(const Instance& instance) {
  const auto [greatest, nonpositive] = extreme_weights(instance);
  return nonpositive == 0
             ? 0
             : static_cast<double>(nonpositive) / static_cast<double>(nonpositive - greatest);
}

VertexSet closed_neighborhood(const Instance& instance, Vertex vertex) {
  VertexSet members;
  for (const auto [other, weight] : instance.neighbors(vertex)) {
    if (weight > 0) members.push_back(other);
  }
  members.insert(std::ranges::lower_bound(members, vertex), vertex);
  return members;
}

}  // namespace clustercert
