#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "certify/weight_matrix.hpp"
#include "core/instance.hpp"

namespace clustercert {

/// The search counts in units of 2^-kPriceBits. It rounds prices down, which only makes its
/// claims harder than those that the verifier checks.
inline constexpr int kPriceBits = 20;
using Fixed = std::int64_t;

/// Whether no pair's weight lies strictly between minus the greatest weight and 1. Then a minimal
/// violated set lies within two positive steps of each member.
bool negative_pairs_dominate(const Instance& instance);

/// Finds, for each pivot, the vertices that a minimal violated set starting there can hold.
class UniverseFinder {
 public:
  struct Scratch {
    std::vector<Weight> support;
    std::vector<std::int32_t> positions;
  };

  /// `is_local` is negative_pairs_dominate of the instance that the verifier will read.
  UniverseFinder(const Instance& instance, const VertexSet& order,
                 const std::vector<mpq_class>& prices, bool is_local);

  /// The pivot, then the later vertices that remain, in increasing order.
  VertexSet find(Vertex pivot, Scratch& scratch) const;

  /// The pivot's positive weight to later vertices. At that price it needs no proof.
  Weight later_weight(Vertex pivot) const;

 private:
  VertexSet within_two_steps(Vertex pivot, Scratch& scratch) const;
  VertexSet connected_to(Vertex pivot, Scratch& scratch) const;

  const Instance& instance_;
  bool is_local_;
  std::vector<std::int32_t> ranks_;
  std::vector<Weight> needs_;
  std::vector<std::vector<Neighbor>> friends_;  ///< the positive pairs, latest first
};

/// One pivot's problem. Vertices are rows of the matrix, and the pivot is row 0.
struct Universe {
  Universe(WeightMatrix matrix, const std::vector<mpq_class>& all_prices);

  WeightMatrix weights;
  const std::vector<mpq_class>& exact_prices;  ///< by vertex of the instance
  std::vector<Fixed> prices;
  std::vector<std::int32_t> needs;  ///< ⌊b⌋ + 1, the least weight that a member has to the others
};

}  // namespace clustercert
