#include "certify/weight_matrix.hpp"

#include <algorithm>
#include <cstdlib>

namespace clustercert {

std::optional<WeightMatrix> WeightMatrix::among(const Instance& instance, VertexSet vertices,
                                                std::vector<std::int32_t>& positions) {
  constexpr int kLanes = 16;
  const int size = static_cast<int>(vertices.size());
  WeightMatrix matrix;
  matrix.stride_ = (size + kLanes - 1) / kLanes * kLanes;
  matrix.weights_.resize(std::size_t{1} * size * matrix.stride_);
  positions.resize(instance.vertex_count(), -1);
  for (int i = 0; i < size; ++i) positions[vertices[i]] = i;

  const Weight missing = instance.missing_weight();
  Weight heaviest = 0;
  Weight greatest = 0;
  Weight nonpositive = matrix.greatest_nonpositive_;
  for (int i = 0; i < size; ++i) {
    std::int32_t* row = matrix.weights_.data() + std::size_t{1} * i * matrix.stride_;
    std::fill_n(row, size, static_cast<std::int32_t>(missing));
    row[i] = 0;
    Weight unlisted = size - 1;
    Weight total = 0;
    for (const auto [other, weight] : instance.neighbors(vertices[i])) {
      if (positions[other] < 0) continue;
      row[positions[other]] = static_cast<std::int32_t>(weight);
      --unlisted;
      total += std::abs(weight);
      greatest = std::max(greatest, weight);
      if (weight <= 0) nonpositive = std::max(nonpositive, weight);
    }
    if (unlisted > 0) nonpositive = std::max(nonpositive, missing);
    heaviest = std::max(heaviest, total - unlisted * missing);
  }
  for (const Vertex vertex : vertices) positions[vertex] = -1;
  if (heaviest >= kMaxRowWeight) return std::nullopt;

  matrix.vertices_ = std::move(vertices);
  matrix.heaviest_row_ = static_cast<std::int32_t>(heaviest);
  matrix.greatest_ = static_cast<std::int32_t>(greatest);
  matrix.greatest_nonpositive_ = static_cast<std::int32_t>(nonpositive);
  return matrix;
}

}  // namespace clustercert
