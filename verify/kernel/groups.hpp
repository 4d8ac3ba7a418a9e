// A *group* is a component of the pairs that must be together. A set that obeys the constraints
// holds all of it or none, so it may become one vertex.
#pragma once

#include <optional>
#include <vector>

#include "verify/kernel/layers.hpp"

namespace clustercert::verifier {

struct Contraction {
  /// The vertices of the region that each new one stands for, the least first.
  std::vector<VertexSet> members;
  /// The new number of each vertex of the region.
  std::vector<Vertex> image;
  ExactInstance instance = {};
};

/// Reads the `group` lines, if there are any.
std::optional<Contraction> read_groups(CertificateReader& reader, const ExactInstance& region,
                                       bool is_covering);

/// The region's bounds, from those of the contracted instance.
ExactBounds lifted(ExactBounds bounds, const Contraction& contraction, const ExactInstance& region);

}  // namespace clustercert::verifier
