#pragma once

#include <string>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// A case, as the section "Branching on pairs" of docs/certificate.md defines it.
struct PairTree {
  Weight proved = 0;  ///< by its own proof, or by what it inherits
  std::string proof;
  Vertex first = 0;
  Vertex second = 0;
  std::vector<PairTree> children;  ///< none, or together and apart
  /// While its children are open: the sets that its LP has had use for.
  std::vector<VertexSet> hints = {};

  Weight bound() const;
  std::size_t text_bytes() const;
  /// Moves out the lines of as much of it as proves the bound.
  void move_text(Weight wanted, std::vector<std::string>& text);

  template <class Archive>
  void serialize(Archive& archive) {
    archive(proved, proof, first, second, children);
  }
};

}  // namespace clustercert
