#include "verify/bounds_claim.hpp"

#include <algorithm>

#include "clustercert/errors.hpp"
#include "verify/kernel/lower_bounds.hpp"
#include "verify/primal.hpp"
#include "verify/reductions.hpp"

namespace clustercert::verifier {
namespace {

/// Sets lp_lower and lower_bound.
void check_lower_bounds(CertificateReader& reader, const Instance& instance, bool is_covering,
                        Bounds& bounds) {
  // A packing's dual vector may have negative coordinates, so it proves nothing about covering.
  const LowerBounds lower = reader.version() >= 2 && !is_covering
                                ? check_pivoted_and_packed(reader, instance)
                                : check_pivoted(reader, instance, is_covering).sum();
  bounds.lp_lower = lower.lp;
  bounds.lower_bound = lower.integer;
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
  require_consistent(bounds);
  return bounds;
}

void require_consistent(const Bounds& bounds) {
  if (bounds.lower_bound > bounds.cost || bounds.lp_lower > bounds.lp_upper) {
    throw Rejection(
        "a lower bound is above its upper bound, so the verifier itself is at fault; please report "
        "this");
  }
}

}  // namespace clustercert::verifier
