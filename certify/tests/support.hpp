#pragma once

#include <random>

#include "certify/certificate.hpp"
#include "core/summary.hpp"

namespace clustercert::testing {

/// Writes the certificate and has the verifier's library check it. Throws if that rejects it.
Bounds verified(const Instance& instance, const Certificate& certificate);

/// A solution of the cluster LP made of `count` random sets and the singletons that fill it up.
Primal random_primal(Vertex vertices, int count, std::mt19937_64& random);

/// y for a pair: the weight of the sets that hold all of `vertices`.
mpq_class weight_together(const Primal& primal, const VertexSet& vertices);

}  // namespace clustercert::testing
