#include "verify/bounds_claim.hpp"

#include <algorithm>

#include "verify/dual_proof.hpp"
#include "verify/dual_vector.hpp"
#include "verify/primal.hpp"

namespace clustercert::verify {

Bounds check_bounds(CertificateReader& reader, const LabelledInstance& graph, bool is_covering) {
  const Instance& instance = graph.instance;
  reader.expect_instance(graph);
  Bounds bounds;
  bounds.cost = check_clustering(reader, instance);
  bounds.lp_upper = check_primal(reader, instance, is_covering);
  const DualVector dual = read_dual_vector(reader, instance.vertex_count());
  // Where a vertex may be covered more than once, weak duality needs q ≥ 0.
  if (is_covering &&
      std::ranges::any_of(dual.numerators, [](const mpz_class& q) { return q < 0; })) {
    reader.reject("the dual of the covering relaxation has a negative coordinate");
  }
  check_dual_proof(reader, instance, Prices(dual, instance));
  reader.expect_end();
  bounds.lp_lower = dual_value(dual);
  bounds.lower_bound = clustering_bound(dual, instance);
  return bounds;
}

}  // namespace clustercert::verify
