#include "certify/solver/sharing.hpp"

#include <algorithm>
#include <cmath>

namespace clustercert {
namespace {

/// Hard components are mostly large, so it grows faster than the size.
double likely_work_of(std::size_t size) { return std::pow(size - 1, 2); }

}  // namespace

bool is_worth_sharing_out(const std::vector<VertexSet>& components) {
  double total = 0;
  for (const VertexSet& component : components) total += likely_work_of(component.size());
  return total > 0 && 3 * likely_work_of(components.back().size()) <= 2 * total;
}

std::vector<int> workers_for(const std::vector<std::size_t>& sizes, int workers) {
  std::vector<double> loads(workers);
  std::vector<int> chosen;
  for (const std::size_t size : sizes) {
    const auto idlest = std::ranges::min_element(loads);
    *idlest += likely_work_of(size);
    chosen.push_back(static_cast<int>(idlest - loads.begin()));
  }
  return chosen;
}

}  // namespace clustercert
