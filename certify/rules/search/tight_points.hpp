#pragma once

#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/rules/search/inequality.hpp"

namespace clustercert::search {

struct TightPoint {
  Point point;
  double slack;
};

struct Scan {
  std::vector<TightPoint> points;  ///< in order, each once
  /// The least α that all points seen would allow.
  double alpha_needed = 0;
};

/// The points of little slack: those whose places are all knots and, for a tame draft, a local
/// minimum in each box. The result is partial if the deadline passes.
Scan scan(const Draft& draft, double margin, const Deadline& deadline);

}  // namespace clustercert::search
