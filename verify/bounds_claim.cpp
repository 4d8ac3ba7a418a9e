#include "verify/bounds_claim.hpp"

#include <algorithm>

#include "verify/dual_proof.hpp"
#include "verify/pair_tree.hpp"
#include "verify/primal.hpp"
#include "verify/reductions.hpp"

namespace clustercert::verifier {
namespace {

/// Sets lp_lower and lower_bound.
void check_lower_bounds(CertificateReader& reader, const Instance& instance, bool is_covering,
                        Bounds& bounds) {
  reader.expect("dual");
  const DualVector dual = read_dual_vector(reader, instance.vertex_count());
  // Where a vertex may be covered more than once, weak duality needs q ≥ 0.
  if (is_covering &&
      std::ranges::any_of(dual.numerators, [](const mpz_class& q) { return q < 0; })) {
    reader.reject("the dual of the covering relaxation has a negative coordinate");
  }
  check_dual_proof(reader, instance, Prices(dual, instance));
  std::vector<ComponentBound> components = component_bounds(dual, instance);
  check_pair_trees(reader, instance, components);
  bounds.lp_lower = dual_value(dual);
  bounds.lower_bound = total_bound(components);
}

}  // namespace

Bounds check_bounds(CertificateReader& reader, const LabelledInstance& graph, bool is_covering) {
  const Instance& instance = graph.instance;
  reader.expect_instance(graph);
  Bounds bounds;
  bounds.cost = check_clustering(reader, instance);
  bounds.lp_upper = check_primal(reader, instance, is_covering);
  // Coarsening keeps the order of costs only for solutions that cover each vertex exactly once.
  if (!is_covering && reader.accept("coarsen")) {
    const Weight factor = reader.integer(1, Instance::kMaxTotalWeight, "the factor");
    const auto [coarse, offset] = coarsened(instance, factor);
    check_lower_bounds(reader, coarse, false, bounds);
    for (mpq_class* bound : {&bounds.lp_lower, &bounds.lower_bound})
      *bound = std::max<mpq_class>(0, offset + factor * *bound);
  } else {
    check_lower_bounds(reader, instance, is_covering, bounds);
  }
  reader.expect_end();
  return bounds;
}

}  // namespace clustercert::verifier
