#pragma once

// The proof that no legal set has a positive excess. Suppose that one has, and let S* be such a
// set with no such proper subset. It is not empty, and its subsets are legal. Taking a member v out
// leaves an excess of at most 0, so
//
//     w(v, S*) > b(v), that is, w(v, S*) ≥ t(v):   members gain.
//
// The proof orders the vertices, and shows for each, the *pivot*, that it is not the first member
// of S*.

#include "core/model/instance.hpp"
#include "verify/kernel/certificate_reader.hpp"
#include "verify/kernel/dual_vector.hpp"

namespace clustercert::verifier {

/// Reads one `pivot` block per vertex. Returns only if they prove the prices feasible.
void check_dual_proof(CertificateReader& reader, const Instance& instance, const Prices& prices);

}  // namespace clustercert::verifier
