#include "verify/kernel/dual_vector.hpp"

#include <algorithm>

#include "verify/kernel/reductions.hpp"

namespace clustercert::verifier {

static_assert(sizeof(long) == sizeof(Weight), "GMP takes and returns 64-bit values as long");

DualVector read_dual_vector(CertificateReader& reader, Vertex vertex_count) {
  DualVector dual{reader.big_integer(), {}};
  if (dual.denominator <= 0) reader.reject("the denominator must be positive");
  work::require_room(vertex_count * work::limbs_beyond_short(dual.denominator));  // for the prices
  for (Vertex v = 0; v < vertex_count; ++v) {
    reader.expect("q");
    if (reader.vertex(vertex_count) != v) reader.reject("expected " + vertex_name(v));
    dual.numerators.push_back(reader.big_integer());
  }
  return dual;
}

mpq_class dual_value(const DualVector& dual) {
  mpz_class sum;
  for (const mpz_class& numerator : dual.numerators) sum += numerator;
  return mpq_class(sum) / dual.denominator;
}

std::vector<ComponentBound> component_bounds(const DualVector& dual, const Instance& instance) {
  std::vector<ComponentBound> components;
  std::vector<bool> seen(instance.vertex_count(), false);
  for (Vertex root = 0; root < instance.vertex_count(); ++root) {
    if (seen[root]) continue;
    auto& [vertices, bound] = components.emplace_back();
    mpz_class sum;
    for (VertexSet stack{root}; !stack.empty();) {
      const Vertex vertex = stack.back();
      stack.pop_back();
      if (seen[vertex]) continue;
      seen[vertex] = true;
      vertices.push_back(vertex);
      sum += dual.numerators[vertex];
      for (const auto [other, weight] : instance.neighbors(vertex)) {
        if (weight > 0 && !seen[other]) stack.push_back(other);
      }
    }
    std::ranges::sort(vertices);
    if (sum > 0) bound = (sum + dual.denominator - 1) / dual.denominator;
  }
  return components;
}

ComponentBound& read_component(CertificateReader& reader, const Instance& instance,
                               std::vector<ComponentBound>& components) {
  const Vertex first = reader.vertex(instance.vertex_count());
  const auto component = std::ranges::lower_bound(
      components, first, {}, [](const ComponentBound& c) { return c.vertices[0]; });
  if (component == components.end() || component->vertices[0] != first)
    reader.reject(vertex_name(first) + " is not the least of its component");
  return *component;
}

mpz_class total_bound(const std::vector<ComponentBound>& components) {
  mpz_class total;
  for (const ComponentBound& component : components) total += component.bound;
  return total;
}

Prices::Prices(const DualVector& dual, const Instance& instance)
    : denominator_(2 * dual.denominator) {
  work::spend(instance.listed_pair_count(), 20);  // for all passes that go with one dual
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    const Weight degree = positive_at(instance, v);
    const mpz_class numerator = degree * dual.denominator - 2 * dual.numerators[v];
    if (numerator < 0)
      throw Rejection("q at " + vertex_name(v) + " exceeds the cost of its singleton");
    numerators_.push_back(std::min<mpz_class>(numerator, degree * denominator_));
    has_positive_dual_.push_back(dual.numerators[v] > 0);
    rounded_.push_back(scaled(v, kScale));
    needs_.push_back(static_cast<Weight>(rounded_.back() / kScale) + 1);
  }
}

Wide Prices::scaled(Vertex vertex, std::int64_t scale) const {
  work::spend(4 + work::limbs(denominator_), 3 * work::kStepsOfLimb);
  const mpz_class value = numerators_[vertex] * scale / denominator_;
  // The value lies in [0, 2^122], and get_ui returns the lowest 64 bits.
  return Wide{mpz_class(value >> 64).get_ui()} << 64 | value.get_ui();
}

}  // namespace clustercert::verifier
