#pragma once

#include <memory>
#include <optional>
#include <string>

#include "certify/deadline.hpp"
#include "certify/dual/universe.hpp"

namespace clustercert {

enum class Effort {
  kCheap,  ///< a few nodes without squares
  kFull,   ///< until the deadline
};

struct PivotProof {
  /// The steps that follow the `pivot` line. They hold once the pivot's price has risen by `raise`.
  std::string steps;
  Fixed raise = 0;

  /// False if more effort or time could lower the raise.
  bool is_final = true;

  /// The worst violated set met, in vertices of the instance.
  std::optional<VertexSet> violated;
};

class Relaxation;

/// The last relaxation in which only a pivot was taken. In a dense graph the next pivot's problem
/// is nearly the same.
using WarmStart = std::shared_ptr<const Relaxation>;

/// Proves that no minimal violated set starts at the universe's pivot. `numbers` are the rows'
/// numbers in the certificate. With `stop_if_violated`, a violated set ends the search.
PivotProof search_pivot(const Universe& universe, const VertexSet& numbers, Effort effort,
                        bool stop_if_violated, WarmStart& warm, const Deadline& deadline);

}  // namespace clustercert
