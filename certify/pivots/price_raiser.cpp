#include "certify/pivots/price_raiser.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"

namespace clustercert {

void PriceRaiser::raise(const Node& node, const std::vector<float>& fractions, double amount) {
  const auto weight = [](float fraction) {
    return fraction < tuning::proof::kLeastFraction ? 0 : fraction * fraction;
  };
  auto norm = static_cast<double>(node.taken().size());
  for (const float fraction : fractions) norm += weight(fraction) * fraction;
  const double unit = std::ldexp(amount, kPriceBits) / norm;
  const auto raise_row = [&](int row, double by) {
    if (!universe_.raise_price(row, static_cast<Fixed>(by))) has_priced_out_ = true;
  };
  for (const int row : node.taken()) raise_row(row, unit + 1);
  for (std::size_t i = 0; i < fractions.size(); ++i)
    raise_row(node.free()[i], unit * weight(fractions[i]));
}

void PriceRaiser::raise_at(const Node& node, Relaxation& relaxation, double amount) {
  std::vector<float> fractions(node.free().size());
  for (int i = 0; i < fractions.size(); ++i)
    fractions[i] = std::fmin(std::fmax(relaxation.fraction(i), 0.0F), 1.0F);
  raise(node, fractions, amount);
  relaxation.take_prices(node);
}

/// A row counts as used by how little the bound falls when it must be taken.
void PriceRaiser::raise_against(const Node& node, const SizeBound& sizes) {
  using namespace tuning::raising;
  const double unit = std::ldexp(universe_.weights.greatest(), kPriceBits);
  std::vector<float> fractions;
  fractions.reserve(node.free().size());
  for (const Fixed bound : sizes.with_row)
    fractions.push_back(
        static_cast<float>(std::max(0.0, 1 - static_cast<double>(sizes.bound - bound) / unit)));
  const double excess = std::ldexp(static_cast<double>(sizes.bound), -kPriceBits);
  raise(node, fractions,
        node.free().empty() ? excess : kShareOfSizeBound * excess + kLeastAgainstSizes);
}

}  // namespace clustercert
