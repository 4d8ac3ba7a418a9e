#pragma once

#include <cstddef>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// The constants of the paper's lemma on finding a small superset of an unknown ("hidden") set.
/// That set must be δ-cut-dense: across each of its cuts, a share δ of the pairs is positive.
struct LocalizationRule {
  double exceptions;  ///< η: the share of the set that may be ineligible
  double threshold;   ///< θ: a vertex joins with θ·s positive pairs, for a set of size s
  int closures;       ///< j + 1: the rounds in which vertices join

  /// For δ = 1/2 the constants of the paper's main text, and otherwise those for bounded weights.
  /// δ is positive.
  static LocalizationRule for_density(double density);
};

/// Threshold localisation: it starts from a pivot's closed neighbourhood, and in each closure adds
/// the vertices with at least θ·s positive pairs to eligible vertices that it has.
class Localizer {
 public:
  Localizer(const Instance& instance, LocalizationRule rule);

  /// A vertex is eligible if it has at most `degree_cap` positive pairs.
  bool is_eligible(Vertex vertex, double degree_cap) const {
    return degrees_[vertex] <= degree_cap;
  }

  /// In increasing order. If the pivot is an eligible member of a hidden set that meets the rule
  /// and has at least `size` members, the result holds that set. It stops once it has more than
  /// `most` vertices.
  VertexSet localize(Vertex pivot, std::size_t size, double degree_cap,
                     std::size_t most = SIZE_MAX);

 private:
  const Instance& instance_;
  LocalizationRule rule_;
  std::vector<int> degrees_;
  std::vector<int> counts_;  ///< all 0 between calls
};

}  // namespace clustercert
