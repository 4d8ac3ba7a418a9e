#include "certify/methods/branching/choose_pair.hpp"

#include "certify/base/linear_algebra.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert {

std::optional<BranchingPair> choose_pair(const Instance& instance,
                                         const std::vector<Column>& columns,
                                         const MasterSolution& solution) {
  const Vertex count = instance.vertex_count();
  Matrix<float> values(count, count);
  for (std::size_t j = 0; j < solution.weights.size(); ++j) {
    if (solution.weights[j] < tuning::pricing::kLeastDrawnWeight) continue;
    for (const Vertex u : columns[j].members) {
      for (const Vertex v : columns[j].members)
        values[u][v] += static_cast<float>(solution.weights[j]);
    }
  }
  std::optional<BranchingPair> best;
  double best_score = 0;
  for (Vertex u = 0; u < count; ++u) {
    for (const auto [v, weight] : instance.neighbors(u)) {
      if (v < u || weight <= 0 || (instance.is_seed(u) && instance.is_seed(v))) continue;
      const double score = static_cast<double>(weight) * values[u][v] * (1 - values[u][v]);
      if (best && score <= best_score) continue;
      best_score = score;
      best = {u, v};
    }
  }
  return best;
}

}  // namespace clustercert
