// The proofs of lower bounds. They call each other, since a piece of a packing has its own proof.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/model/instance.hpp"
#include "verify/kernel/certificate_reader.hpp"
#include "verify/kernel/dual_vector.hpp"
#include "verify/kernel/kept_dual.hpp"

namespace clustercert::verifier {

struct LowerBounds {
  mpq_class lp;        ///< the sum of a feasible dual vector
  mpz_class integer;   ///< no legal clustering costs less
  KeptDual dual = {};  ///< that vector
};

/// A feasible dual vector, and a bound for each component of the positive pairs.
struct ProvenDual {
  DualVector dual;
  std::vector<ComponentBound> components;

  LowerBounds sum(bool keeps_dual) const;
};

/// Reads the `tree` blocks. Each raises one component's bound to the least bound of its leaves.
void check_pair_trees(CertificateReader& reader, const Instance& instance,
                      std::vector<ComponentBound>& components);

/// Reads a `dual` with its pivots, and the trees after it.
ProvenDual check_pivoted(CertificateReader& reader, const Instance& instance,
                         bool is_covering = false);

/// Reads a packing, from its line `parts` on, and returns what it proves about the instance, which
/// has a vertex.
LowerBounds check_packing(CertificateReader& reader, const Instance& instance);

/// Reads the grammar's `proof`, as far as the version and the claim allow it: a `dual` or none, and
/// then packings for some of the components.
LowerBounds check_proof(CertificateReader& reader, const Instance& instance, bool is_covering);

}  // namespace clustercert::verifier
