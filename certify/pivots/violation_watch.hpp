#pragma once

#include <optional>

#include "certify/pivots/relaxation.hpp"

namespace clustercert {

/// Keeps the most violated set that a pivot's search meets.
class ViolationWatch {
 public:
  /// Looks at the node's taken rows.
  void look_at(const Node& node);
  /// Looks at the sets that round the relaxation's point.
  void look_near(const Node& node, const Relaxation& relaxation, const std::vector<int>& order);

  /// In vertices of the instance.
  const std::optional<VertexSet>& worst_set() const { return worst_set_; }
  Fixed worst_excess() const { return worst_excess_; }

 private:
  std::optional<VertexSet> worst_set_;
  Fixed worst_excess_ = 0;
};

/// The free rows' indices, the largest fraction first.
std::vector<int> by_fraction(const Node& node, const Relaxation& relaxation);

}  // namespace clustercert
