#include <algorithm>
#include <bit>
#include <map>

#include "certify/report/chart.hpp"
#include "certify/report/sections.hpp"

namespace clustercert::html {

// Small sizes get a bar each, and larger ones share bars by powers of two.
Markup sizes_figure(const Answer& answer) {
  constexpr std::size_t kMostSingle = 16;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
  std::size_t most = 1;
  for (const ClusterId cluster : answer.by_size()) {
    const std::size_t size = answer.members(cluster).size();
    const std::size_t top = size <= kMostSingle ? size : std::bit_ceil(size);
    most = std::max(most, ++counts[{size <= kMostSingle ? size : top / 2 + 1, top}]);
  }
  // Bars that all count one cluster have no shape.
  if (most == 1) return {};
  constexpr double kRow = 20;
  // The length of the vertical title.
  constexpr double kLeastHeight = 80;
  const double left = 34 + 2 * text_width(count_text(counts.rbegin()->first.second));
  const double height = std::max(kLeastHeight, kRow * counts.size());
  Markup bars;
  double top = (height - kRow * counts.size()) / 2;
  for (const auto& [range, count] : counts) {
    const double length = std::max(1.0, (390 - left) * count / most);
    const std::string sizes = count_text(range.first) +
                              (range.first == range.second ? "" : "–" + count_text(range.second));
    bars += svg_text(left - 6, top + 14, "end", sizes) +
            svg_box(left, top + 2, length, kRow - 4, "cells blue") +
            svg_text(left + length + 6, top + 14, "start", count_text(count));
    top += kRow;
  }
  return figure("sizes", "Cluster sizes",
                svg(460, height + 22, "The number of clusters of each size",
                    bars + x_title((left + 390) / 2, height + 16, "number of clusters") +
                        y_title(12, height / 2, "members")),
                "Each bar counts the clusters that have so many members.");
}

}  // namespace clustercert::html
