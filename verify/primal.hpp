#pragma once

// The upper bounds. Both sum the paper's cost(S): the negative weight inside S, plus half the
// positive weight that leaves it. Over the clusters of a partition that counts each disagreement
// exactly once.

#include <gmpxx.h>

#include "core/instance.hpp"
#include "verify/certificate_reader.hpp"

namespace clustercert::verify {

/// Reads the `cluster` lines, checks that they partition the vertices, and returns their cost.
mpq_class check_clustering(CertificateReader& reader, const Instance& instance);

/// Reads the `set` lines, checks that they solve the cluster LP, and returns their value.
mpq_class check_primal(CertificateReader& reader, const Instance& instance);

}  // namespace clustercert::verify
