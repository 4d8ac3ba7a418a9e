#pragma once

#include <map>
#include <string>
#include <vector>

#include "certify/solver/solve.hpp"

namespace clustercert {

/// What a checkpoint holds.
struct SavedRun {
  /// The components that are not finished, by their places in the Division. Each has the bytes of
  /// Subsolver::save, or none.
  using Open = std::map<std::size_t, std::string>;
  Open open;
  /// The joined results of the others.
  SolverResult finished;
  /// The pivots of those whose dual vector is 0, which must come after all others.
  std::vector<std::string> last_pivots;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(open, finished, last_pivots);
  }
};

}  // namespace clustercert
