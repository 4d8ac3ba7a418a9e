#include "certify/pivots/pivot_job.hpp"

#include <algorithm>

#include "certify/proof/proof_text.hpp"

namespace clustercert {

PivotJob::Result PivotJob::Worker::run(const Task& task, const Deadline& deadline) {
  for (const auto [vertex, amount] : task.raises)
    prices_[vertex] = std::max(prices_[vertex], job_.prices[vertex] + amount);
  const Deadline own = deadline.share(task.share_of_time);
  PivotEffort hastened = job_.effort;
  hastened.haste += task.extra_haste;
  Result result;
  for (const Vertex pivot : task.pivots) {
    if (deadline.passed()) break;
    result.push_back(search(pivot, hastened, own));
  }
  return result;
}

void PivotJob::Worker::raise(Outcome& outcome, Vertex vertex, Fixed amount) {
  if (amount <= 0) return;
  prices_[vertex] += amount;
  outcome.raises.push_back({vertex, prices_[vertex] - job_.prices[vertex]});
  outcome.needs_raises = true;
}

VertexSet PivotJob::Worker::universe_of(Outcome& outcome) {
  VertexSet vertices = finder_.find(outcome.pivot, job_.prices);
  if (job_.effort.remedy != Remedy::kSpread) return vertices;
  outcome.needs_raises =
      std::ranges::any_of(vertices, [&](Vertex v) { return prices_[v] > job_.prices[v]; });
  return outcome.needs_raises ? finder_.find(outcome.pivot, prices_) : vertices;
}

PivotJob::Outcome PivotJob::Worker::search(Vertex pivot, const PivotEffort& hastened,
                                           const Deadline& deadline) {
  Outcome outcome{pivot, {}, false, {}};
  const VertexSet vertices = universe_of(outcome);
  VertexSet numbers;
  numbers.reserve(vertices.size());
  for (const Vertex vertex : vertices) numbers.push_back(ordered_.numbers[vertex]);
  if (vertices.size() > 1) {
    auto weights = finder_.weights_among(vertices);
    if (!weights) return outcome;
    Universe universe(std::move(*weights), prices_, job_.exact_prices);

    outcome.proof = search_pivot(universe, numbers, hastened, warm_, deadline);
    for (std::size_t row = 0; row < vertices.size(); ++row)
      raise(outcome, vertices[row], universe.raises[row]);
  }
  outcome.proof.steps.insert(0, line_of(keyword::kPivot, numbers));
  return outcome;
}

}  // namespace clustercert
