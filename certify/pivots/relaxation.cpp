// The matrix Y = (a, x)(a, x)ᵀ, with a the anchor, must be positive semidefinite and lie in a
// polyhedron: Y(0,0) = a², Y(0,v) = a·Y(v,v), no negative entry, and the triangles.
#include "certify/pivots/relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "certify/base/tuning.hpp"

namespace clustercert {
namespace {

constexpr float kAnchor = 2;
/// x_v stands on the diagonal and twice, scaled, beside the anchor.
constexpr float kDiagonalWeight = 1 + 2 * kAnchor * kAnchor;

/// Leaves on the diagonal the weighted mean of the places of each x_v.
void gather_fractions(Matrix<float>& moments) {
  for (int v = 1; v < moments.rows(); ++v)
    moments[v][v] = (moments[v][v] + 2 * kAnchor * moments[v][0]) / kDiagonalWeight;
}

/// Of the positive pairs among the free rows.
float mean_weight(const Node& node) {
  double total = 1;
  double count = 1;
  for (const int row : node.free()) {
    total += node.reach(row);
    count += node.friend_count(row);
  }
  return static_cast<float>(total / count);
}

float first_penalty(const Node& node) {
  const auto size = static_cast<float>(node.free().size() + 1);
  return tuning::relaxation::kPenalty * std::sqrt(size) * mean_weight(node);
}

/// The vector of ones and a few arbitrary ones, which spare the first full decomposition.
Matrix<float> first_vectors(int size) {
  Matrix<float> vectors(std::min(size, 4), size);
  std::fill_n(vectors[0], size, 1.0F);
  for (int i = 1; i < vectors.rows(); ++i) {
    for (int j = 0; j < size; ++j) vectors[i][j] = std::sin(static_cast<float>(1 + i * j * j));
  }
  return vectors;
}

}  // namespace

Relaxation::Relaxation(const Node& node, const Relaxation* ancestor)
    : vertices_{-1},
      splitting_(static_cast<int>(node.free().size()) + 1, first_penalty(node),
                 {tuning::relaxation::kOverRelaxation, tuning::relaxation::kLeastMeanWeight}),
      triangles_(size(), kDiagonalWeight) {
  const Universe& universe = node.universe();
  const std::vector<int>& rows = node.free();
  for (const int row : rows) vertices_.push_back(universe.weights.vertices()[row]);
  for (int i = 1; i < size(); ++i) {
    const std::int32_t* weights = universe.weights.row(rows[i - 1]);
    float* const objective = splitting_.objective()[i];
    for (int j = 1; j < i; ++j) objective[j] = 0.5F * static_cast<float>(weights[rows[j - 1]]);
  }
  take_prices(node);
  if (ancestor != nullptr) {
    inherit(node, *ancestor);
  } else {
    splitting_.iterate()[0][0] = kAnchor * kAnchor;
    splitting_.projector().start_from(first_vectors(size()));
  }
}

void Relaxation::take_prices(const Node& node) {
  constant_ = std::ldexp(static_cast<double>(node.taken_excess()), -kPriceBits);
  for (int i = 1; i < size(); ++i) {
    const int row = node.free()[i - 1];
    const double price = std::ldexp(static_cast<double>(node.universe().prices[row]), -kPriceBits);
    splitting_.objective()[i][i] = static_cast<float>(node.link(row) - price);
  }
}

double Relaxation::value() const {
  double sum = constant_;
  for (int i = 1; i < size(); ++i) {
    const float* const objective = splitting_.objective()[i];
    const float* const point = splitting_.point()[i];
    sum += 2 * std::inner_product(objective, objective + i, point, 0.0F) + objective[i] * point[i];
  }
  return sum;
}

void Relaxation::inherit(const Node& node, const Relaxation& ancestor) {
  constexpr int kDropped = -1;
  std::vector<int> places(ancestor.size(), kDropped);
  std::vector<float> scales(ancestor.size(), 1);
  const auto move_to = [&](Vertex vertex, int place) {
    const auto found =
        std::lower_bound(ancestor.vertices_.begin(), ancestor.vertices_.end(), vertex);
    if (found == ancestor.vertices_.end() || *found != vertex) return;
    places[found - ancestor.vertices_.begin()] = place;
    if (place == 0) scales[found - ancestor.vertices_.begin()] = 1 / kAnchor;
  };
  places[0] = 0;
  for (const int row : node.taken()) move_to(node.universe().weights.vertices()[row], 0);
  for (int i = 1; i < size(); ++i) move_to(vertices_[i], i);
  // The squares keep their meaning when 1 is put in for the rows taken since.
  const float step = 1 / splitting_.penalty();
  for (int i = 0; i < ancestor.size(); ++i) {
    if (places[i] == kDropped) continue;
    const float* const point = ancestor.splitting_.point()[i];
    const float* const squares = ancestor.splitting_.mean_squares()[i];
    for (int j = 0; j <= i; ++j) {
      if (places[j] == kDropped) continue;
      const bool survives = (i == 0 || places[i] > 0) && (j == 0 || places[j] > 0);
      const auto [low, high] = std::minmax(places[i], places[j]);
      const float count = high == 0 && i != j ? 2 : 1;
      splitting_.iterate()[high][low] +=
          (survives ? point[j] : 0) - count * scales[i] * scales[j] * step * squares[j];
    }
  }
  const float least = tuning::relaxation::kLeastInherited * ancestor.triangles_.mean_multiplier();
  for (const Triangle& old : ancestor.triangles_.triangles()) {
    const std::array corners{places[old.center], places[old.left], places[old.right]};
    if (old.multiplier > least && std::ranges::min(corners) >= 0 &&
        std::ranges::count(corners, 0) < 2) {
      triangles_.add({corners[0], corners[1], corners[2], old.multiplier}, splitting_.penalty());
    }
  }
  const Matrix<float>& old_vectors = ancestor.splitting_.projector().vectors();
  Matrix<float> vectors(old_vectors.rows(), size());
  for (int k = 0; k < vectors.rows(); ++k) {
    for (int i = 0; i < ancestor.size(); ++i) {
      if (i == 0 || places[i] > 0) vectors[k][places[i]] = old_vectors[k][i];
    }
  }
  if (vectors.rows() > 0) splitting_.projector().start_from(std::move(vectors));
}

bool Relaxation::resembles(const Node& node) const {
  const auto is_shared = [&](int row) {
    return std::ranges::binary_search(vertices_, node.universe().weights.vertices()[row]);
  };
  const auto shared = static_cast<double>(std::ranges::count_if(node.free(), is_shared));
  return shared >=
             tuning::relaxation::kLeastOverlap * std::max<double>(size(), node.free().size()) &&
         std::abs(splitting_.penalty() / first_penalty(node) - 1) <
             tuning::relaxation::kMostPenaltyChange;
}

void Relaxation::step(bool exactly) {
  Matrix<float>& moments = splitting_.aim(exactly);
  if (splitting_.steps() % tuning::semidefinite::kStepsPerRenewal == 0)
    triangles_.renew(splitting_.point());
  gather_fractions(moments);
  moments[0][0] = 1;
  triangles_.shift(moments);
  triangles_.improve(moments, splitting_);
  for (int v = 1; v < size(); ++v) {
    moments[v][v] = std::clamp(moments[v][v], 0.0F, 1.0F);
    moments[v][0] = kAnchor * moments[v][v];
  }
  moments[0][0] = kAnchor * kAnchor;
  splitting_.advance();
}

double Relaxation::bound() {
  Matrix<float>& remainder = splitting_.remainder();
  double bound = constant_ + kAnchor * kAnchor * remainder[0][0];
  for (const Triangle& triangle : triangles_.triangles()) {
    if (triangle.center == 0) bound += triangle.multiplier;
  }
  gather_fractions(remainder);
  triangles_.subtract_from(remainder);
  for (int v = 1; v < size(); ++v) remainder[v][0] = 0;
  const std::vector<float> pairs = positive_row_sums(remainder);
  for (int v = 1; v < size(); ++v)
    bound += std::max(0.0F, kDiagonalWeight * remainder[v][v] + pairs[v]);
  return last_bound_ = bound;
}

std::optional<NonnegativeTerms> Relaxation::terms(double room) {
  auto factor = splitting_.factor_of_squares(room / (size() + kAnchor * kAnchor));
  if (!factor) return std::nullopt;
  for (int j = 0; j < size(); ++j) (*factor)[size() - 1][j] *= kAnchor;
  return NonnegativeTerms{std::move(*factor), triangles_.triangles()};
}

}  // namespace clustercert
