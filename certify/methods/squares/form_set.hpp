#pragma once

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

  /// Drops the idle forms, and adds some that the point violates.
  void renew(const Matrix<float>& point);

  /// A step of Hildreth's method, in two halves around that of the triangles.
  void shift(Matrix<float>& moments) const;
  void improve(Matrix<float>& moments, const Splitting& splitting);

  /// Shifts the entries by the mean multipliers, and returns the sum of the forms' prices.
  double subtract_from(Matrix<float>& remainder) const;

  /// With the mean multipliers times `scale`.
  std::vector<SignedForm> rounded(double scale) const;
  std::size_t count() const { return forms_.size(); }

 private:
  struct Form {
    VertexSet centers;
    VertexSet leaves;
    /// Places in the lower triangle: first those between a centre and a leaf.
    std::vector<std::int32_t> cells;
    float multiplier = 0;  ///< over the penalty
    float mean = 0;

    Form(VertexSet own_centers, VertexSet own_leaves, int size);
    std::size_t between_count() const { return centers.size() * leaves.size(); }
    void shift(float* entries, float amount) const;
    float violation(const float* entries) const;
  };

  int size_;
  std::minstd_rand random_;
  std::vector<Form> forms_;
};

}  // namespace clustercert
