#pragma once

#include <map>
#include <string>
#include <utility>

#include "core/model/instance.hpp"

namespace clustercert {

/// The clusterings of a local instance that obey some forks, as a piece that is still local.
/// Merging two vertices would give greater weights and weaker repulsion, and no small universes. So
/// the two become twins instead, which the LP keeps together by itself, and a weight near 0 becomes
/// a tiny positive one. None of these clusterings gains more in the instance than in the piece,
/// over the scale.
class Twins {
 public:
  explicit Twins(const Instance& instance);

  /// The piece's weights are finer by this factor.
  Weight scale() const { return scale_; }

  /// Both take a positive pair that is not fixed yet.
  Twins with_together(Vertex first, Vertex second) const;
  Twins with_apart(Vertex first, Vertex second) const;
  bool is_fixed(Vertex first, Vertex second) const;

  Instance piece() const;
  /// The parts of its node in a packing with the scale as its denominator, up to the piece's proof.
  std::string parts_text() const;

 private:
  struct Change {
    Weight weight;
    bool is_fixed;
  };

  Weight weight(Vertex first, Vertex second) const;
  Change& change_at(Vertex first, Vertex second);

  const Instance* instance_;
  Weight scale_;
  /// In the piece: the greatest weight, whose negative no repulsion may pass.
  Weight greatest_;
  std::map<std::pair<Vertex, Vertex>, Change> changes_;  ///< the lesser vertex first
  std::string cycles_;
};

}  // namespace clustercert
