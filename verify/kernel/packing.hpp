#pragma once

#include "core/model/instance.hpp"
#include "verify/certificate_reader.hpp"
#include "verify/kernel/lower_bounds.hpp"

namespace clustercert::verifier {

/// Reads a packing, from its line `parts` on, and returns what it proves about the instance, which
/// has a vertex.
LowerBounds check_packing(CertificateReader& reader, const Instance& instance);

}  // namespace clustercert::verifier
