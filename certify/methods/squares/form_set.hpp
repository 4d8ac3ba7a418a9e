#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "certify/proof/packing.hpp"
#include "certify/semidefinite/splitting.hpp"

namespace clustercert {

/// The inequalities t(t − 1) ≥ 0 in play, where t counts a cluster's members among some *leaves*
/// less those among some *centres*. In the matrix X of a clustering: the sum of X between centres
/// and leaves, less its sums within each of the two, is at most the number of centres. Triangles
/// and squares leave a gap of tens of units on a dense graph, and these mostly close it.
class FormSet {
 public:
  explicit FormSet(int size) : size_(size) {}

  /// Takes a cycle or a star, by rows, with this multiplier over the penalty. A cycle is no form,
  /// but has the same shape: some entries less one are at most a constant.
  void add(const PartList::Part& part, float multiplier, float penalty);
  /// Drops the idle forms, and adds some that the point violates.
  void renew(const Matrix<float>& point, int threads);

  /// As in TriangleSet.
  void shift(Matrix<float>& moments) const;
  void improve(Matrix<float>& moments, const Splitting& splitting);

  /// Shifts the entries by the mean multipliers, and returns the sum of the forms' prices.
  double subtract_from(Matrix<float>& remainder) const;

  /// With the mean multipliers times its denominator.
  void add_to(Packing& packing) const;
  std::size_t count() const { return forms_.size(); }
  std::size_t cell_count() const { return cells_.size(); }

 private:
  struct Form {
    std::size_t first_cell;
    /// The first cells are between a centre and a leaf.
    int between;
    int cell_count;
    int price;
    float multiplier = 0;  ///< over the penalty
    float mean = 0;
  };

  void add_cell(Vertex u, Vertex v) { cells_.push_back(std::max(u, v) * size_ + std::min(u, v)); }
  void add(SignedForm found);
  /// It drops the idle ones among the first so many.
  void regroup(std::size_t old_count, int lanes);
  void improve(std::size_t first, std::size_t end, float* entries, const Splitting& splitting);
  void shift(const Form& form, float* entries, float amount) const;

  int size_;
  std::minstd_rand random_;
  std::vector<Form> forms_;
  /// The forms between two of these lie in a range of rows of their own, and so share no entry with
  /// those of another *lane*. The rest come after the last.
  std::vector<std::size_t> lane_starts_{0};
  /// A cycle has no centres, and its path for leaves.
  std::vector<SignedForm> members_;
  /// Places in the lower triangle, of one form after the other.
  std::vector<std::int32_t> cells_;
};

}  // namespace clustercert
