#pragma once

#include <map>
#include <string>
#include <utility>

#include "core/model/instance.hpp"

namespace clustercert {

/// The clusterings of an unweighted instance that obey some forks, as a piece that is still local.
/// Merging two vertices would give weights of 2 and 0, and no small universes. So the two become
/// twins instead, which the LP keeps together by itself, and a weight of 0 becomes a tiny positive
/// one. None of these clusterings gains more in the instance than in the piece, over kScale.
class ForkCase {
 public:
  static constexpr Weight kScale = 256;

  explicit ForkCase(const Instance& instance) : instance_(&instance) {}

  /// Both take a positive pair that is not fixed yet.
  ForkCase with_together(Vertex first, Vertex second) const;
  ForkCase with_apart(Vertex first, Vertex second) const;
  bool is_fixed(Vertex first, Vertex second) const;

  Instance piece() const;
  /// The parts of its node in a packing with the denominator kScale, up to the piece's proof.
  std::string parts_text() const;

 private:
  struct Change {
    Weight weight;
    bool is_fixed;
  };

  Weight weight(Vertex first, Vertex second) const;
  Change& change_at(Vertex first, Vertex second);

  const Instance* instance_;
  std::map<std::pair<Vertex, Vertex>, Change> changes_;  ///< the lesser vertex first
  std::string cycles_;
};

}  // namespace clustercert
