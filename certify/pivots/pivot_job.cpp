#include "certify/pivots/pivot_job.hpp"

#include <algorithm>

#include "certify/proof/proof_text.hpp"
#include "core/io/limits.hpp"

namespace clustercert {

PivotJob::Result PivotJob::Worker::run(const Task& task, const Deadline& deadline) {
  learn(task.raises);
  PivotEffort hastened = job_.effort;
  hastened.haste += task.extra_haste;
  if (hastened.uses_squares) hastened.most_work = task.most_work;
  Result result;
  for (const Vertex pivot : task.pivots) {
    if (deadline.passed()) break;
    result.push_back(search(pivot, hastened, deadline));
  }
  return result;
}

void PivotJob::Worker::learn(const std::vector<Raise>& raises) {
  for (const auto [vertex, amount] : raises) raise_to(vertex, job_.prices[vertex] + amount);
}

void PivotJob::Worker::raise_to(Vertex vertex, Fixed price) {
  if (price <= prices_[vertex]) return;
  if (prices_[vertex] == job_.prices[vertex]) raised_.push_back(vertex);
  prices_[vertex] = price;
}

/// For a universe at the job's prices. What lies outside is ruled out without any raise, unless the
/// universe is too large to be listed in full.
std::vector<Raise> PivotJob::Worker::raises_among(const VertexSet& universe) const {
  std::vector<Raise> raises;
  for (const Vertex v : universe.size() > limits::kUniverse ? raised_ : universe) {
    if (v >= universe.front() && prices_[v] > job_.prices[v])
      raises.push_back({v, prices_[v] - job_.prices[v]});
  }
  return raises;
}

/// A universe that is too large comes from hubs, and one raise of those serves all their small
/// neighbours.
void PivotJob::Worker::raise_friends(const VertexSet& universe) {
  for (const auto [other, weight] : neighbors_after(ordered_.instance, universe[0], universe[0])) {
    if (weight > 0 && std::ranges::binary_search(universe, other))
      raise_to(other, prices_[other] +
                          std::min(ordered_.greatest, WeightMatrix::kMaxRowWeight) * kFixedOne);
  }
}

PivotProof PivotJob::Worker::prove(const VertexSet& vertices, const PivotEffort& hastened,
                                   const Deadline& deadline) {
  VertexSet numbers;
  numbers.reserve(vertices.size());
  for (const Vertex vertex : vertices) numbers.push_back(ordered_.numbers[vertex]);
  PivotProof proof;
  if (vertices.size() > 1) {
    auto weights = finder_.weights_among(vertices);
    if (!weights) return proof;
    Universe universe(std::move(*weights), prices_, job_.exact_prices);
    proof = search_pivot(universe, numbers, hastened, warm_, deadline);
    for (std::size_t row = 0; row < vertices.size(); ++row)
      raise_to(vertices[row], prices_[vertices[row]] + universe.raises[row]);
  }
  proof.steps.insert(0, line_of(keyword::kPivot, numbers));
  return proof;
}

PivotJob::Outcome PivotJob::Worker::search(Vertex pivot, const PivotEffort& hastened,
                                           const Deadline& deadline) {
  const VertexSet unraised = finder_.find(pivot, job_.prices);
  VertexSet vertices = raises_among(unraised).empty() ? unraised : finder_.find(pivot, prices_);
  const bool can_shrink = ordered_.is_local && job_.effort.remedy == Remedy::kSpread;
  while (can_shrink && vertices.size() > limits::kUniverse && !deadline.passed()) {
    raise_friends(vertices);
    vertices = finder_.find(pivot, prices_);
  }
  PivotProof proof = prove(vertices, hastened, deadline);
  return {pivot, std::move(proof), raises_among(unraised)};
}

}  // namespace clustercert
