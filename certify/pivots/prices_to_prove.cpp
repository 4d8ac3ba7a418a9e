#include "certify/pivots/prices_to_prove.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/pivots/universe.hpp"

namespace clustercert {
namespace {

constexpr std::int64_t kGrid = std::int64_t{1} << kPriceBits;

}  // namespace

mpq_class price_allowance(const Instance& component, const mpq_class& primal_gain,
                          const std::optional<mpq_class>& epsilon, double share_of_vertices) {
  const Weight total = positive_weight(component);
  if (epsilon) return total - (total - primal_gain) / (1 + *epsilon);
  if (primal_gain == total) return total;
  const mpq_class room = (floor_of(primal_gain) + 1 - primal_gain) * fraction(1023, 1024);
  // Small components are easy, and whatever they take is lost to lp_lower.
  constexpr Vertex kSmall = 64;
  return primal_gain +
         room * (component.vertex_count() < kSmall ? std::max(share_of_vertices, 0.01) : 1);
}

bool needs_exact_prices(const Instance& component, const mpq_class& room) {
  return room * kGrid < 16 * component.vertex_count();
}

std::vector<mpq_class> spread_prices(const Instance& component, const std::vector<double>& prices,
                                     const mpq_class& allowance, bool is_covering) {
  std::vector<mpq_class> exact;
  exact.reserve(prices.size());
  for (const double price : prices) exact.push_back(fraction(std::ceil(price * kGrid), kGrid));
  const mpz_class steps = floor_of((allowance - sum_of(exact)) * kGrid / component.vertex_count());
  const mpq_class extra = fraction(std::max<mpz_class>(steps, 0), kGrid);
  for (Vertex v = 0; v < component.vertex_count(); ++v) {
    exact[v] = std::min<mpq_class>(exact[v] + extra,
                                   fraction(positive_degree(component, v), is_covering ? 2 : 1));
  }
  return exact;
}

}  // namespace clustercert
