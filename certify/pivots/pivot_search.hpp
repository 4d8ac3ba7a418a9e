#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string>

#include "certify/base/deadline.hpp"
#include "certify/base/statistics.hpp"
#include "certify/pivots/universe.hpp"

namespace clustercert {

/// What a search does about a case that it cannot close.
enum class Remedy {
  kStop,  ///< as kPay, but a violated set ends the search, so that the LP can take it
  kPay,   ///< raises the pivot's own price
  /// Raises the prices of the vertices that make the case hard. That costs this pivot a little
  /// more, but the pivots around it share those vertices.
  kSpread,
};

struct PivotEffort {
  Remedy remedy = Remedy::kStop;
  /// Without them it searches only a few nodes.
  bool uses_squares = false;
  /// How soon the search gives up on a node and raises prices instead. At 0 it iterates for as
  /// long as the bound falls, and at 3 hardly at all.
  double haste = 0;
  /// Past this it ends as at a deadline. A task sets it.
  double most_work = HUGE_VAL;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(remedy, uses_squares, haste);
  }
};

struct PivotProof {
  /// The steps that follow the `pivot` line. They hold once the pivot's price has risen by `raise`.
  std::string steps;
  Fixed raise = 0;

  /// False if more effort or time could lower the raise.
  bool is_final = true;

  /// The worst violated set met, in vertices of the instance.
  std::optional<VertexSet> violated;

  /// The most free rows in a node that the cheap search has left open.
  int hard_rows = 0;

  Counts counts;
  /// An estimate of its time that no clock disturbs, in arcs of a search.
  double work = 0;
};

class Relaxation;

/// The last relaxation in which only a pivot was taken. In a dense graph the next pivot's problem
/// is nearly the same.
using WarmStart = std::shared_ptr<const Relaxation>;

/// Proves that no minimal violated set starts at the universe's pivot. `numbers` are the rows'
/// numbers in the certificate.
PivotProof search_pivot(Universe& universe, const VertexSet& numbers, const PivotEffort& effort,
                        WarmStart& warm, const Deadline& deadline);

}  // namespace clustercert
