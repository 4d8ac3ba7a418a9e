#include "certify/separate/cut_decomposition.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clustercert {
namespace {

using Indicator = std::vector<char>;

/// Indices whose values sum to `weight` times the root of their number.
struct Selection {
  Indicator chosen;
  double weight = 0;
};

/// Of all selections of one size, that of the largest values weighs most. So only the prefixes of
/// the sorted values are tried.
Selection heaviest_part(const std::vector<double>& values) {
  std::vector<int> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int i) { return values[i]; });
  Selection best{Indicator(values.size(), 0), -HUGE_VAL};
  std::size_t size = 0;
  double sum = 0;
  for (std::size_t count = 1; count <= order.size(); ++count) {
    sum += values[order[count - 1]];
    if (sum / std::sqrt(count) <= best.weight) continue;
    best.weight = sum / std::sqrt(count);
    size = count;
  }
  for (std::size_t i = 0; i < size; ++i) best.chosen[order[i]] = 1;
  return best;
}

double count_of(const Indicator& set) { return static_cast<double>(std::ranges::count(set, 1)); }

struct Rectangle {
  CutMatrix cut;
  double weight = 0;  ///< |sum| / √(rows · columns)
};

/// Starts from the rows that are high in `guide`, then alternates between the best columns for the
/// rows and the best rows for the columns.
Rectangle improve_rectangle(const Matrix<float>& matrix, const std::vector<double>& guide,
                            double sign) {
  constexpr int kAlternations = 4;
  const int size = matrix.rows();
  Rectangle best{{heaviest_part(guide).chosen, {}, 0}, 0};
  for (int round = 0; round < kAlternations; ++round) {
    std::vector<double> sums(size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; best.cut.rows[i] != 0 && j < size; ++j) sums[j] += sign * matrix[i][j];
    }
    best.cut.columns = heaviest_part(sums).chosen;
    for (int i = 0; i < size; ++i) {
      sums[i] =
          sign * std::inner_product(matrix[i], matrix[i] + size, best.cut.columns.begin(), 0.0);
    }
    Selection rows = heaviest_part(sums);
    best.weight = rows.weight / std::sqrt(count_of(best.cut.columns));
    best.cut.rows = std::move(rows.chosen);
  }
  best.cut.coefficient =
      sign * best.weight / std::sqrt(count_of(best.cut.rows) * count_of(best.cut.columns));
  return best;
}

void try_guide(const Matrix<float>& matrix, std::vector<double> guide, Rectangle& best) {
  for (int side = 0; side < 2; ++side) {
    for (const double sign : {1, -1}) {
      Rectangle found = improve_rectangle(matrix, guide, sign);
      if (found.weight > best.weight) best = std::move(found);
    }
    for (double& value : guide) value = -value;
  }
}

/// A heavy rectangle, found from the leading singular vectors. Nothing if the spectral norm is
/// within the limit.
std::optional<Rectangle> spectral_rectangle(const Matrix<float>& matrix, double limit) {
  const int size = matrix.rows();
  Matrix<float> vectors(size, size);
  multiply(1, matrix, matrix, Transpose::kRight, 0, vectors);
  const std::vector<float> squares = decompose_symmetric(vectors);
  constexpr double kRoundingRoom = 1.001;
  if (!squares.empty() && kRoundingRoom * squares.back() <= limit * limit) return std::nullopt;
  Rectangle best;
  try_guide(matrix, {vectors[size - 1], vectors[size - 1] + size}, best);
  return best;
}

/// A heavy rectangle, found from sampled columns. Nothing if none weighs more than half the limit.
std::optional<Rectangle> sampled_rectangle(const Matrix<float>& matrix, double limit,
                                           Random& random) {
  constexpr int kSamples = 8;
  const int size = matrix.rows();
  Rectangle best;
  for (int sample = 0; sample < kSamples; ++sample) {
    std::vector<double> guide(size);
    for (int drawn = 0; drawn <= sample; ++drawn) {
      const auto column = random_below(random, size);
      for (int i = 0; i < size; ++i) guide[i] += matrix[i][column];
    }
    try_guide(matrix, std::move(guide), best);
  }
  return 2 * best.weight > limit ? std::optional(best) : std::nullopt;
}

}  // namespace

std::optional<std::vector<CutMatrix>> decompose_into_cuts(Matrix<float> matrix, double accuracy,
                                                          std::size_t most, Random* random,
                                                          const Deadline& deadline) {
  const double limit = accuracy * matrix.rows();
  std::vector<CutMatrix> cuts;
  while (!deadline.passed()) {
    const auto found = random != nullptr ? sampled_rectangle(matrix, limit, *random)
                                         : spectral_rectangle(matrix, limit);
    if (!found) return cuts;
    if (cuts.size() == most || found->weight <= 0) break;
    const CutMatrix& cut = cuts.emplace_back(found->cut);
    for (int i = 0; i < matrix.rows(); ++i) {
      for (int j = 0; cut.rows[i] != 0 && j < matrix.columns(); ++j) {
        matrix[i][j] -= static_cast<float>(cut.coefficient * cut.columns[j]);
      }
    }
  }
  return std::nullopt;
}

}  // namespace clustercert
