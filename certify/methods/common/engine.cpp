#include "certify/methods/common/engine.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert {

double Engine::density() const {
  if (best_.instance().missing_weight() < 0) return 1;
  return std::min(1.0,
                  std::pow(2 * tuning::bids::kSparseness * pairs() / vertices() / vertices(), 2));
}

double Engine::lead_with(double own_gap) const {
  const auto gap = static_cast<double>(std::max<Weight>(1, best_.cost() - best_.lower_bound()));
  return std::min(1.0, tuning::bids::kLagWithoutLoss * gap / std::max(1.0, own_gap));
}

/// A bound does not rise steadily, so one small gain can be chance.
double Trend::note(double before, double after) {
  const double gain = std::abs(before - after) / std::max(1.0, std::abs(before));
  pace_ = std::max(
      {std::isfinite(gain) ? std::min(gain, 1.0) : 0, pace_ / 2, tuning::bids::kLeastPromise});
  return gain;
}

}  // namespace clustercert
