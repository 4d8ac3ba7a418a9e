#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/model/exact_instance.hpp"

namespace clustercert {

/// A region's weights as capacities on the listed pairs, less a product of integer masses on all
/// pairs. The section "Flows" of docs/certificate.md defines the words. In steps, the capacities
/// and the rooms each sum to at most 2^57.
class RoundedMasses {
 public:
  /// It refers to the region.
  explicit RoundedMasses(const ExactInstance& region);

  const ExactInstance& region() const { return region_; }
  /// μ, which is a power of two. So small integer masses lose nothing.
  const mpq_class& mass_unit() const { return mass_unit_; }
  const mpq_class& step() const { return step_; }
  const mpq_class& total_positive() const { return total_positive_; }
  const std::vector<Weight>& out() const { return out_; }
  const std::vector<Weight>& in() const { return in_; }

  Weight room(Vertex u, Vertex v) const { return out_[u] * in_[v] + in_[u] * out_[v]; }
  /// In steps, of the listed pair that has this code. One that is negative may be cut off.
  double capacity(Vertex u, Vertex v, Weight code) const;

 private:
  const ExactInstance& region_;
  mpq_class total_positive_;
  mpq_class mass_unit_ = 1;
  mpq_class step_;
  double steps_per_unit_ = 0;
  std::vector<Weight> out_;
  std::vector<Weight> in_;
};

}  // namespace clustercert
