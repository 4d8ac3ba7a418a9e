#include "certify/methods/squares/whole_relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "certify/base/tuning.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// The squares grow with the positive weights, and the point with the clusters.
float penalty_for(const Instance& instance, const Clustering& clustering) {
  double weight_squares = 1;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    for (const Neighbor& other : instance.neighbors(v))
      weight_squares += std::pow(static_cast<double>(std::max<Weight>(other.weight, 0)) / 2, 2);
  }
  double together = 0;
  for (const VertexSet& cluster : clusters_of(clustering)) together += std::pow(cluster.size(), 2);
  return static_cast<float>(tuning::squares::kPenalty * std::sqrt(weight_squares / together));
}

double work_of_matrices(double size, double width) {
  using namespace tuning::squares;
  return size * size * (kWorkPerEntry + kWorkPerProduct * width);
}

}  // namespace

WholeRelaxation::WholeRelaxation(const Instance& instance, const Clustering& clustering)
    : splitting_(instance.vertex_count(), penalty_for(instance, clustering),
                 {tuning::squares::kOverRelaxation, tuning::squares::kLeastMeanWeight}),
      triangles_(TriangleSet::without_constant(size())),
      forms_(size()) {
  Matrix<float>& objective = splitting_.objective();
  Matrix<float>& iterate = splitting_.iterate();
  for (Vertex u = 0; u < size(); ++u) {
    std::fill_n(objective[u], u, static_cast<float>(instance.missing_weight()) / 2);
    for (const auto [v, weight] : instance.neighbors(u)) {
      if (v < u) objective[u][v] = static_cast<float>(weight) / 2;
    }
    // The squares start as the Laplacian of the weights within the clusters. If that is positive
    // semidefinite, it proves that no cluster gains by a split.
    iterate[u][u] = 1;
    for (Vertex v = 0; v < u; ++v) {
      if (clustering[u] != clustering[v]) continue;
      const float share = objective[u][v] / splitting_.penalty();
      iterate[u][v] = 1 + share;
      iterate[u][u] -= share;
      iterate[v][v] -= share;
    }
  }
  for (const Vertex u : instance.seeds()) {
    for (const Vertex v : instance.seeds()) {
      if (v < u) objective[u][v] = -splitting_.penalty() * static_cast<float>(size());
    }
  }
}

double WholeRelaxation::likely_work_of_step(Vertex size) {
  return work_of_matrices(size, 2 * tuning::squares::kLikelyWidth * size);
}

void WholeRelaxation::track_more() {
  PositivePart& projector = splitting_.projector();
  projector.keep_at_least(
      static_cast<int>(tuning::squares::kWidening * projector.vectors().rows()));
  wants_exact_step_ = true;
}

void WholeRelaxation::step() {
  using namespace tuning::squares;
  Matrix<float>& moments = splitting_.aim(std::exchange(wants_exact_step_, false));
  const int steps = splitting_.steps();
  if (steps % tuning::semidefinite::kStepsPerRenewal == 0 && steps > kStepsWithoutForms) {
    triangles_.renew(point());
    forms_.renew(point());
  }
  for (Vertex v = 0; v < size(); ++v) moments[v][v] = 1;
  forms_.shift(moments);
  triangles_.shift(moments, splitting_);
  forms_.improve(moments, splitting_);
  splitting_.advance();

  PositivePart& projector = splitting_.projector();
  const int tracked = projector.vectors().rows();
  projector.keep_at_least(tracked);
  work_ += work_of_matrices(size(), projector.was_exact() ? size() : 2 * tracked) +
           kWorkPerInequality * static_cast<double>(triangles_.triangles().size() + forms_.count());
}

double WholeRelaxation::bound() {
  Matrix<float>& remainder = splitting_.remainder();
  triangles_.subtract_from(remainder);
  double bound = forms_.subtract_from(remainder);
  for (const Triangle& triangle : triangles_.triangles()) bound += triangle.multiplier;
  const std::vector<float> sums = positive_row_sums(remainder);
  for (Vertex v = 0; v < size(); ++v) bound += double{remainder[v][v]} + sums[v];
  return bound;
}

Packing WholeRelaxation::packing(double tolerated_loss) {
  using namespace tuning::squares;
  const auto factor = splitting_.factor_of_squares(kLossForPadding * tolerated_loss / size());
  if (!factor) return {};
  double largest = 0;
  double mean = 0;
  for (Vertex v = 0; v < size(); ++v) {
    const double squares =
        std::inner_product((*factor)[v], (*factor)[v] + v + 1, (*factor)[v], 0.0);
    largest = std::max(largest, squares);
    mean += squares / size();
  }
  if (!(largest > 0 && largest < 0x1p60)) return {};

  // More bits than this would make the sums of products inexact in double precision.
  constexpr double kMostBits = 25;
  constexpr int kMostShift = 28;
  const double loss = kLossPerEntry * size() * size() * std::sqrt(largest * mean);
  const auto bits =
      static_cast<int>(std::clamp(std::log2(loss / tolerated_loss), kLeastBits, kMostBits));
  // The squares are multiplier / denominator = 4^-shift times those of the integer rows.
  const int shift =
      std::min(kMostShift, bits - static_cast<int>(std::ceil(std::log2(largest) / 2)));
  Packing packing;
  (shift >= 0 ? packing.denominator : packing.squares.multiplier) = Weight{1}
                                                                    << 2 * std::abs(shift);
  const auto scale = static_cast<double>(packing.denominator);
  for (const auto [center, left, right, multiplier] : triangles_.triangles()) {
    const std::array<Vertex, 3> path{left, center, right};
    if (const Weight amount = multiplier_near(scale * multiplier))
      packing.parts.add({false, amount, path});
  }
  packing.forms = forms_.rounded(scale);
  for (int square = 0; square < size(); ++square) {
    std::vector<std::int32_t> row;
    for (int i = size() - 1; i >= square; --i)
      row.push_back(
          static_cast<std::int32_t>(std::lround(std::ldexp((*factor)[i][square], shift))));
    while (!row.empty() && row.back() == 0) row.pop_back();
    if (!row.empty()) packing.squares.rows.push_back(std::move(row));
  }
  return packing;
}

}  // namespace clustercert
