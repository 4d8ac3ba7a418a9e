// The allowed error of ξn² is shared among three steps. The cut decomposition with δ = ξ/2 is off
// by at most δn²/2 at the answer, and again at the optimum: ξn²/2 in all. Rounding b to multiples
// of ξn/8 costs ξn²/8. The search over boxes may lose the remaining 3ξn²/8.

#include "certify/separate/dense_quadratic.hpp"

#include <bit>
#include <cmath>

#include "certify/separate/box_search.hpp"
#include "certify/separate/cut_decomposition.hpp"

namespace clustercert {
namespace {

constexpr std::size_t kMostCuts = 12;

/// The indices that an optimum may hold. One whose b outweighs all its negative pairs can only
/// raise Φ.
std::vector<int> useful_indices(const DenseQuadratic& quadratic) {
  std::vector<int> useful;
  for (int i = 0; i < quadratic.linear.size(); ++i) {
    double least = quadratic.linear[i];
    for (int j = 0; j < quadratic.linear.size(); ++j)
      least += std::min(0.0F, quadratic.pairs[i][j]);
    if (least < 0) useful.push_back(i);
  }
  return useful;
}

DenseQuadratic restricted(const DenseQuadratic& quadratic, const std::vector<int>& indices) {
  const int size = static_cast<int>(indices.size());
  DenseQuadratic part{Matrix<float>(size, size), {}, {}};
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) part.pairs[i][j] = quadratic.pairs[indices[i]][indices[j]];
    part.linear.push_back(quadratic.linear[indices[i]]);
    part.is_seed.push_back(quadratic.is_seed[indices[i]]);
  }
  return part;
}

/// Tries every 0/1 vector, in the order of the Gray code, so that each step changes one index.
std::vector<int> exhaustive_minimum(const DenseQuadratic& quadratic) {
  const int size = quadratic.pairs.rows();
  std::vector<double> margins = quadratic.linear;
  std::uint32_t point = 0;
  std::uint32_t best = 0;
  double value = 0;
  double least = 0;
  int seeds = 0;
  for (std::uint32_t step = 1; step < 1U << size; ++step) {
    const int flipped = std::countr_zero(step);
    point ^= 1U << flipped;
    const int sign = (point >> flipped & 1) != 0 ? 1 : -1;
    value += sign * margins[flipped];
    seeds += sign * quadratic.is_seed[flipped];
    for (int i = 0; i < size; ++i) margins[i] += sign * double{quadratic.pairs[flipped][i]};
    if (seeds > 1 || value >= least) continue;
    least = value;
    best = point;
  }
  std::vector<int> chosen;
  for (; best != 0; best &= best - 1) chosen.push_back(std::countr_zero(best));
  return chosen;
}

}  // namespace

std::optional<QuadraticMinimum> minimize_quadratic(const DenseQuadratic& quadratic, double xi,
                                                   Random* random, const Deadline& deadline) {
  const auto size = static_cast<double>(quadratic.linear.size());
  const std::vector<int> useful = useful_indices(quadratic);
  DenseQuadratic part = restricted(quadratic, useful);
  QuadraticMinimum minimum;
  if (useful.size() <= kExhaustiveSize) {
    minimum.chosen = exhaustive_minimum(part);
  } else {
    if (xi <= 0) return std::nullopt;
    const auto cuts =
        decompose_into_cuts(std::move(part.pairs), xi / 2, kMostCuts, random, deadline);
    if (!cuts) return std::nullopt;
    const double step = xi * size / 8;
    for (double& coefficient : part.linear) coefficient = step * std::ceil(coefficient / step);
    auto found = search_boxes(*cuts, part.linear, part.is_seed, 3 * xi * size * size / 8, deadline);
    if (!found) return std::nullopt;
    minimum = {std::move(found->chosen), cuts->size(), found->box_lps};
  }
  for (int& index : minimum.chosen) index = useful[index];
  return minimum;
}

}  // namespace clustercert
