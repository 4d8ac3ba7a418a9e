#include "verify/kernel/lower_bounds.hpp"

#include <algorithm>
#include <utility>

#include "verify/kernel/dual_proof.hpp"
#include "verify/kernel/reductions.hpp"

namespace clustercert::verifier {
namespace {

/// q = 0 is feasible, since no cost is negative.
ProvenDual zero_dual(const Instance& instance) {
  DualVector dual{1, std::vector<mpz_class>(instance.vertex_count())};
  std::vector<ComponentBound> components = component_bounds(dual, instance);
  return {std::move(dual), std::move(components)};
}

mpq_class dual_value_on(const DualVector& dual, const VertexSet& vertices) {
  mpz_class sum;
  for (const Vertex vertex : vertices) sum += dual.numerators[vertex];
  work::spend_on(sum, dual.denominator);
  return mpq_class(sum) / dual.denominator;
}

/// A rejection names the line, since a piece numbers its vertices in its own way.
Prices prices_of(const CertificateReader& reader, const DualVector& dual,
                 const Instance& instance) {
  try {
    return {dual, instance};
  } catch (const Rejection& rejection) {
    reader.reject(rejection.what());
  }
}

}  // namespace

LowerBounds ProvenDual::sum(bool keeps_dual) const {
  LowerBounds bounds{dual_value(dual), total_bound(components)};
  if (!keeps_dual) return bounds;
  bounds.dual = KeptDual(dual.numerators.size());
  for (std::size_t v = 0; v < dual.numerators.size(); ++v) {
    if (dual.numerators[v] == 0) continue;
    work::spend_on(dual.numerators[v], dual.denominator);
    bounds.dual.set(v, mpq_class(dual.numerators[v]) / dual.denominator);
  }
  return bounds;
}

ProvenDual check_pivoted(CertificateReader& reader, const Instance& instance, bool is_covering) {
  reader.expect("dual");
  DualVector dual = read_dual_vector(reader, instance.vertex_count());
  // Where a vertex may be covered more than once, weak duality needs q ≥ 0.
  if (is_covering &&
      std::ranges::any_of(dual.numerators, [](const mpz_class& q) { return q < 0; })) {
    reader.reject("the dual of the covering relaxation has a negative coordinate");
  }
  check_dual_proof(reader, instance, prices_of(reader, dual, instance));
  std::vector<ComponentBound> components = component_bounds(dual, instance);
  check_pair_trees(reader, instance, components);
  return {std::move(dual), std::move(components)};
}

// No positive pair joins two components, so a set costs at least the sum of its intersections with
// them. A vector is therefore feasible if it is on each component, and each may take the better of
// q and its packing's vector.
LowerBounds check_proof(CertificateReader& reader, const Instance& instance, bool is_covering) {
  // A packing's dual vector may have negative coordinates, so it proves nothing about covering.
  const bool takes_packings = reader.version() >= 2 && !is_covering;
  const bool needs_dual = reader.version() < 3 && !takes_packings;
  ProvenDual proven = needs_dual || reader.comes_next("dual")
                          ? check_pivoted(reader, instance, is_covering)
                          : zero_dual(instance);
  auto& [dual, components] = proven;
  LowerBounds bounds = proven.sum(reader.keeps_vectors());
  for (Vertex previous = -1; takes_packings && reader.accept("component");) {
    auto& [vertices, bound] = read_component(reader, instance, components);
    // A second packing of a component would count its gain twice.
    if (vertices[0] <= previous) reader.reject("the components must come in increasing order");
    previous = vertices[0];
    // An instance that is all one component may be huge, and needs no copy.
    LowerBounds packed = components.size() == 1
                             ? check_packing(reader, instance)
                             : check_packing(reader, induced(instance, vertices));
    bound = std::max(bound, packed.integer);
    const mpq_class gained = packed.lp - dual_value_on(dual, vertices);
    if (gained <= 0) continue;
    work::add(bounds.lp, gained);
    for (std::size_t i = 0; i < packed.dual.size(); ++i)
      bounds.dual.set(vertices[i], packed.dual[i]);
  }
  bounds.integer = total_bound(components);
  return bounds;
}

}  // namespace clustercert::verifier
