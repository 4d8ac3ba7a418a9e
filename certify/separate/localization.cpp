#include "certify/separate/localization.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "certify/separate/lagrangian.hpp"

namespace clustercert {

LocalizationRule LocalizationRule::for_density(double density) {
  const double exceptions = density == 0.5 ? 0.01 : density * density / 4;
  const double threshold = density == 0.5 ? 0.05 : exceptions;
  const double contraction = (1 - density * density + exceptions) / (1 - threshold);
  constexpr int kMostClosures = 10'000;
  int closures = 1;
  for (double hidden = 1 - density;
       hidden > density - exceptions - threshold && closures < kMostClosures;
       hidden *= contraction) {
    ++closures;
  }
  return {exceptions, threshold, closures};
}

Localizer::Localizer(const Instance& instance, LocalizationRule rule)
    : instance_(instance), rule_(rule), counts_(instance.vertex_count()) {
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    degrees_.push_back(static_cast<int>(closed_neighborhood(instance, v).size()) - 1);
  }
}

VertexSet Localizer::localize(Vertex pivot, std::size_t size, double degree_cap, std::size_t most) {
  // A vertex joins the universe at the moment when its count of positive pairs into it reaches
  // `enough`. The first members start at that count, so that they cannot join twice.
  const int enough =
      std::max(1, static_cast<int>(std::ceil(rule_.threshold * static_cast<double>(size) - 1e-9)));
  VertexSet universe = closed_neighborhood(instance_, pivot);
  VertexSet touched = universe;
  for (const Vertex vertex : universe) counts_[vertex] = enough;
  std::size_t next = 0;
  for (int closure = 0; closure < rule_.closures && next < universe.size(); ++closure) {
    const std::size_t end = universe.size();
    for (; next < end && universe.size() <= most; ++next) {
      if (!is_eligible(universe[next], degree_cap)) continue;
      for (const auto [other, weight] : instance_.neighbors(universe[next])) {
        if (weight <= 0) continue;
        if (counts_[other] == 0) touched.push_back(other);
        if (++counts_[other] == enough) universe.push_back(other);
      }
    }
  }
  for (const Vertex vertex : touched) counts_[vertex] = 0;
  std::ranges::sort(universe);
  return universe;
}

}  // namespace clustercert
