#pragma once

#include <string>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// A tree on pairs with the proofs of its nodes.
struct PairTree {
  /// As the cases of "Branching on pairs" in docs/certificate.md, or as its "Nodes".
  enum class Spelling { kCases, kForks };

  Weight proved = 0;  ///< by its own proof, or by what it inherits
  std::string proof;
  Vertex first = 0;
  Vertex second = 0;
  std::vector<PairTree> children;  ///< none, or together and apart

  Weight bound() const;
  std::size_t text_bytes() const;
  /// Moves out the lines of as much of it as proves the bound.
  void move_text(Weight wanted, Spelling spelling, std::vector<std::string>& text);

  template <class Archive>
  void serialize(Archive& archive) {
    archive(proved, proof, first, second, children);
  }
};

}  // namespace clustercert
