#pragma once

#include <optional>
#include <vector>

#include "certify/proof/packing.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// What is left of an instance with neutral pairs, once the vertices whose best place is known are
/// gone. Its clusterings, its LP and its bounds are the instance's, less a constant.
class Core {
 public:
  /// None if it would be hardly smaller.
  static std::optional<Core> of(const Instance& instance);

  const Instance& instance() const { return instance_; }
  /// The instance's vertex for each of its own, in increasing order.
  const VertexSet& vertices() const { return vertices_; }
  Weight offset() const { return offset_; }

  /// From the core to the instance.
  Clustering lifted(const Clustering& clustering) const;
  Primal lifted(const Primal& primal) const;
  /// None in the rare case that its multipliers would be out of range.
  std::optional<Packing> lifted(const Packing& packing) const;
  /// The parts that lie within the core.
  Packing lowered(const Packing& packing) const;

 private:
  class Builder;
  static constexpr Vertex kNobody = -1;
  /// The vertex joins the cluster of its leader, unless that holds its foe.
  struct Step {
    Vertex vertex;
    Vertex leader;
    Vertex foe;
  };

  Instance instance_;
  VertexSet vertices_;
  std::vector<Step> steps_;
  /// They move the weights of the vertices that are gone.
  PartList triangles_;
  Weight offset_ = 0;
};

}  // namespace clustercert
