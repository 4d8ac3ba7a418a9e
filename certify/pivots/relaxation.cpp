// The matrix Y = (a, x)(a, x)ᵀ, with a the anchor, must be positive semidefinite and lie in a
// polyhedron: Y(0,0) = a², Y(0,v) = a·Y(v,v), no negative entry, and the triangles. With Z the
// positive part of the iterate A, one step projects 2Z − A + objective / penalty onto the
// polyhedron, giving Y, and moves A along Y − Z. The squares are penalty · (Z − A).
#include "certify/pivots/relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

constexpr float kAnchor = 2;
/// x_v stands on the diagonal and twice, scaled, beside the anchor.
constexpr float kDiagonalWeight = 1 + 2 * kAnchor * kAnchor;

CLUSTERCERT_VECTORIZED void reflect(float* __restrict target, const float* positive,
                                    const float* iterate, const float* objective, int count,
                                    float step) {
  for (int i = 0; i < count; ++i) target[i] = 2 * positive[i] - iterate[i] + step * objective[i];
}

CLUSTERCERT_VECTORIZED void move_toward(float* __restrict iterate, const float* target,
                                        const float* positive, int count, float length) {
  for (int i = 0; i < count; ++i) iterate[i] += length * (std::max(target[i], 0.0F) - positive[i]);
}

CLUSTERCERT_VECTORIZED float overshoot(const float* target, const float* positive, int count) {
  float sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; ++i) {
    const float difference = target[i] - positive[i];
    sum += difference > 0 ? difference : 0;
  }
  return sum;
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
      size_(static_cast<int>(node.free().size()) + 1),
      is_cold_(ancestor == nullptr),
      penalty_(ancestor != nullptr ? ancestor->penalty_ : first_penalty(node)),
      objective_(size_, size_),
      iterate_(size_, size_),
      positive_(size_, size_),
      moments_(size_, size_),
      triangles_(size_, kDiagonalWeight) {
  const Universe& universe = node.universe();
  std::vector<int> rows{0};
  rows.insert(rows.end(), node.free().begin(), node.free().end());
  for (const int row : node.free()) vertices_.push_back(universe.weights.vertices()[row]);
  for (int i = 1; i < size_; ++i) {
    const std::int32_t* weights = universe.weights.row(rows[i]);
    for (int j = 1; j < size_; ++j) objective_[i][j] = 0.5F * static_cast<float>(weights[rows[j]]);
  }
  take_prices(node);
  if (ancestor != nullptr) {
    inherit(node, *ancestor);
  } else {
    iterate_[0][0] = kAnchor * kAnchor;
    projector_.start_from(first_vectors(size_));
  }
}

void Relaxation::take_prices(const Node& node) {
  constant_ = std::ldexp(static_cast<double>(node.taken_excess()), -kPriceBits);
  for (int i = 1; i < size_; ++i) {
    const int row = node.free()[i - 1];
    const double price = std::ldexp(static_cast<double>(node.universe().prices[row]), -kPriceBits);
    objective_[i][i] = static_cast<float>(node.link(row) - price);
  }
}

double Relaxation::value() const {
  double sum = constant_;
  for (int i = 1; i < size_; ++i)
    sum += std::inner_product(objective_[i], objective_[i] + size_, positive_[i], 0.0F);
  return sum;
}

void Relaxation::inherit(const Node& node, const Relaxation& ancestor) {
  constexpr int kDropped = -1;
  std::vector<int> places(ancestor.size_, kDropped);
  std::vector<float> scales(ancestor.size_, 1);
  const auto move_to = [&](Vertex vertex, int place) {
    const auto found =
        std::lower_bound(ancestor.vertices_.begin(), ancestor.vertices_.end(), vertex);
    if (found == ancestor.vertices_.end() || *found != vertex) return;
    places[found - ancestor.vertices_.begin()] = place;
    if (place == 0) scales[found - ancestor.vertices_.begin()] = 1 / kAnchor;
  };
  places[0] = 0;
  for (const int row : node.taken()) move_to(node.universe().weights.vertices()[row], 0);
  for (int i = 1; i < size_; ++i) move_to(vertices_[i], i);
  // The squares keep their meaning when 1 is put in for the rows taken since.
  for (int i = 0; i < ancestor.size_; ++i) {
    if (places[i] == kDropped) continue;
    for (int j = 0; j < ancestor.size_; ++j) {
      if (places[j] == kDropped) continue;
      const float positive = ancestor.positive_[i][j];
      const bool survives = (i == 0 || places[i] > 0) && (j == 0 || places[j] > 0);
      iterate_[places[i]][places[j]] +=
          (survives ? positive : 0) + scales[i] * scales[j] * (ancestor.iterate_[i][j] - positive);
    }
  }
  for (const Triangle& old : ancestor.triangles_.triangles()) {
    const std::array corners{places[old.center], places[old.left], places[old.right]};
    if (old.multiplier > 0 && std::ranges::min(corners) >= 0 &&
        std::ranges::count(corners, 0) < 2) {
      triangles_.add({corners[0], corners[1], corners[2], old.multiplier});
    }
  }
  const Matrix<float>& old_vectors = ancestor.projector_.vectors();
  Matrix<float> vectors(old_vectors.rows(), size_);
  for (int k = 0; k < vectors.rows(); ++k) {
    for (int i = 0; i < ancestor.size_; ++i) {
      if (i == 0 || places[i] > 0) vectors[k][places[i]] = old_vectors[k][i];
    }
  }
  if (vectors.rows() > 0) projector_.start_from(std::move(vectors));
}

bool Relaxation::resembles(const Node& node) const {
  const auto is_shared = [&](int row) {
    return std::ranges::binary_search(vertices_, node.universe().weights.vertices()[row]);
  };
  const auto shared = static_cast<double>(std::ranges::count_if(node.free(), is_shared));
  return shared >=
             tuning::relaxation::kLeastOverlap * std::max<double>(size_, node.free().size()) &&
         std::abs(penalty_ / first_penalty(node) - 1) < tuning::relaxation::kMostPenaltyChange;
}

double Relaxation::step(bool exactly) {
  if (steps_ > 0) advance();

  // The first iterate of a cold start is its own positive part.
  if (steps_ == 0 && is_cold_ && !exactly) {
    positive_ = iterate_;
  } else {
    projector_.project(iterate_, exactly, positive_);
  }
  if (++steps_ % tuning::relaxation::kStepsPerRenewal == 0) {
    const float corner = std::exchange(positive_[0][0], 1);
    triangles_.renew(positive_);
    positive_[0][0] = corner;
  }
  aim();
  triangles_.shift(moments_);
  last_bound_ = current_bound();
  return last_bound_;
}

void Relaxation::aim() {
  reflect(moments_[0], positive_[0], iterate_[0], objective_[0], size_ * size_, 1 / penalty_);
  for (int v = 1; v < size_; ++v) {
    moments_[v][v] = (moments_[v][v] + 2 * kAnchor * moments_[0][v]) / kDiagonalWeight;
  }
  moments_[0][0] = 1;
}

// The coefficients left after adding the terms are proportional to the shifted moments minus Z.
double Relaxation::current_bound() const {
  double bound = kAnchor * kAnchor * (positive_[0][0] - iterate_[0][0]);
  for (const Triangle& triangle : triangles_.triangles()) {
    if (triangle.center == 0) bound += triangle.multiplier;
  }
  for (int v = 1; v < size_; ++v) {
    const float pairs = overshoot(moments_[v] + 1, positive_[v] + 1, size_ - 1) -
                        std::max(0.0F, moments_[v][v] - positive_[v][v]);
    const float linear =
        kDiagonalWeight * moments_[v][v] - positive_[v][v] - 2 * kAnchor * positive_[0][v];
    bound += std::max(0.0F, linear + pairs);
  }
  return constant_ + penalty_ * bound;
}

void Relaxation::advance() {
  for (int v = 1; v < size_; ++v) {
    moments_[v][v] = std::clamp(moments_[v][v], 0.0F, 1.0F);
    moments_[0][v] = moments_[v][0] = kAnchor * moments_[v][v];
  }
  moments_[0][0] = kAnchor * kAnchor;
  move_toward(iterate_[0], moments_[0], positive_[0], size_ * size_,
              tuning::relaxation::kOverRelaxation);
}

NonnegativeTerms Relaxation::terms() const {
  NonnegativeTerms terms{Matrix<double>(size_, size_), {}};
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < size_; ++j) {
      const double scale = (i == 0 ? kAnchor : 1.0) * (j == 0 ? kAnchor : 1.0);
      terms.squares[i][j] = scale * penalty_ * (double{positive_[i][j]} - iterate_[i][j]);
    }
  }
  for (Triangle triangle : triangles_.triangles()) {
    triangle.multiplier *= penalty_;
    if (triangle.multiplier > 0) terms.triangles.push_back(triangle);
  }
  return terms;
}

}  // namespace clustercert
