#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/separate/cut_decomposition.hpp"

namespace clustercert {

struct BoxSearchResult {
  std::vector<int> chosen;  ///< in increasing order
  std::size_t classes = 0;
  std::size_t box_lps = 0;
};

/// Minimises the surrogate ½·xᵀ(Σ cuts)x + linearᵀx within `tolerance`, over 0/1 vectors with at
/// most one seed. Indices with the same linear coefficient, seed flag and cut sets form a class.
/// The quadratic part depends only on how many are chosen in each cut set. For a box of those
/// counts, an LP over the classes minimises the linear part.
///
/// Boxes are halved, and not listed from a grid: the LP and the least quadratic value in a box
/// bound it from below. Nothing if the time runs out, or if boxes of single counts are still too
/// coarse.
std::optional<BoxSearchResult> search_boxes(const std::vector<CutMatrix>& cuts,
                                            const std::vector<double>& linear,
                                            const std::vector<char>& is_seed, double tolerance,
                                            const Deadline& deadline);

}  // namespace clustercert
