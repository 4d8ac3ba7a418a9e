#include "certify/semidefinite/splitting.hpp"

#include <algorithm>
#include <functional>

#include "certify/base/tuning.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

CLUSTERCERT_VECTORIZED void reflect(float* __restrict target, const float* point,
                                    const float* iterate, const float* objective, int count,
                                    float step) {
  for (int i = 0; i < count; ++i) target[i] = 2 * point[i] - iterate[i] + step * objective[i];
}

struct Move {
  float length;
  float kept;   ///< of the old mean
  float most;   ///< of an entry
  float added;  ///< of Z − A
};

CLUSTERCERT_VECTORIZED void move_row(float* __restrict iterate, float* __restrict mean,
                                     const float* target, const float* point, int count, Move by) {
  for (int i = 0; i < count; ++i) {
    mean[i] = by.kept * mean[i] + by.added * (point[i] - iterate[i]);
    iterate[i] += by.length * (std::min(std::max(target[i], 0.0F), by.most) - point[i]);
  }
}

CLUSTERCERT_VECTORIZED float add_positive(float* __restrict sums, const float* row, int count) {
  float sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int i = 0; i < count; ++i) {
    const float positive = row[i] > 0 ? row[i] : 0;
    sums[i] += positive;
    sum += positive;
  }
  return sum;
}

Matrix<float> part_of(const Matrix<float>& whole, const Splitting::Block& block) {
  Matrix<float> part(block.size, block.size);
  for (int u = 0; u < block.size; ++u)
    std::copy_n(whole[block.first + u] + block.first, u + 1, part[u]);
  return part;
}

void put_back(const Matrix<float>& part, const Splitting::Block& block, Matrix<float>& whole) {
  for (int u = 0; u < block.size; ++u)
    std::copy_n(part[u], u + 1, whole[block.first + u] + block.first);
}

}  // namespace

Splitting::Splitting(int size, float penalty, Pace pace)
    : objective_(size, size),
      iterate_(size, size),
      point_(size, size),
      target_(size, size),
      mean_squares_(size, size),
      blocks_{{0, size}},
      penalty_(penalty),
      pace_(pace) {}

void Splitting::set_blocks(const std::vector<int>& starts) {
  std::vector<Block> blocks;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    Block block{starts[i], (i + 1 < starts.size() ? starts[i + 1] : size()) - starts[i]};
    const auto old = std::ranges::find(blocks_, block.first, &Block::first);
    blocks.push_back(old != blocks_.end() && old->size == block.size ? std::move(*old) : block);
  }
  blocks_ = std::move(blocks);
}

Matrix<float>& Splitting::aim(bool exactly) {
  ++steps_;
  const auto reflect_rows = [this](int first, int end, int before_block) {
    for (int u = first; u < end; ++u) {
      std::copy_n(iterate_[u], before_block, point_[u]);
      reflect(target_[u], point_[u], iterate_[u], objective_[u], u + 1, 1 / penalty_);
    }
  };
  if (blocks_.size() == 1) {
    projector().project(iterate_, exactly, point_, threads_);
    in_ranges(size(), threads_, true, [&](int first, int end) { reflect_rows(first, end, 0); });
    return target_;
  }
  in_parallel(blocks_.size(), [&](std::size_t index) {
    Block& block = blocks_[index];
    Matrix<float> positive(block.size, block.size);
    block.projector.project(part_of(iterate_, block), exactly, positive);
    put_back(positive, block, point_);
    reflect_rows(block.first, block.first + block.size, block.first);
  });
  return target_;
}

float Splitting::mean_weight() const {
  using tuning::semidefinite::kMeanLead;
  return std::max(pace_.least_mean_weight,
                  kMeanLead / (static_cast<float>(steps_ - 1) + kMeanLead));
}

void Splitting::advance() {
  const float weight = mean_weight();
  const Move by{pace_.over_relaxation, 1 - weight, pace_.greatest_entry, weight * penalty_};
  in_ranges(size(), threads_, true, [&](int first, int end) {
    for (int u = first; u < end; ++u)
      move_row(iterate_[u], mean_squares_[u], target_[u], point_[u], u + 1, by);
  });
}

Matrix<float>& Splitting::remainder() {
  for (int u = 0; u < size(); ++u)
    std::transform(objective_[u], objective_[u] + u + 1, mean_squares_[u], target_[u], std::plus());
  return target_;
}

std::optional<Matrix<double>> Splitting::factor_of_squares(double padding, std::size_t block) {
  Matrix<float> squares = part_of(mean_squares_, blocks_[block]);
  if (auto factor = reversed_factor(squares, padding, 1)) return factor;
  constexpr int kAttempts = 8;
  const int count = squares.rows();
  Matrix<float> negated(count, count);
  float largest = 1;
  for (int u = 0; u < count; ++u) {
    largest = std::max(largest, squares[u][u]);
    std::transform(squares[u], squares[u] + u + 1, negated[u], std::negate());
  }
  Matrix<float> lack(count, count);
  PositivePart().project(negated, true, lack);
  for (int u = 0; u < count; ++u)
    std::transform(squares[u], squares[u] + u + 1, lack[u], squares[u], std::plus());
  put_back(squares, blocks_[block], mean_squares_);
  return reversed_factor(squares, tuning::semidefinite::kLeastPadding * largest, kAttempts);
}

std::vector<float> positive_row_sums(const Matrix<float>& lower) {
  std::vector<float> sums(lower.rows());
  for (int u = 0; u < lower.rows(); ++u) sums[u] = add_positive(sums.data(), lower[u], u);
  return sums;
}

}  // namespace clustercert
