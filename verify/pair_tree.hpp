#pragma once

#include <gmpxx.h>

#include <vector>

#include "verify/certificate_reader.hpp"
#include "verify/dual_vector.hpp"

namespace clustercert::verifier {

/// Reads the `tree` blocks. Each raises one component's bound to the least bound of its leaves.
void check_pair_trees(CertificateReader& reader, const Instance& instance,
                      std::vector<ComponentBound>& components);

}  // namespace clustercert::verifier
