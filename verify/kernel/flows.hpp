#pragma once

#include "verify/kernel/layers.hpp"

namespace clustercert::verifier {

/// Reads a region's flows, from the rest of the line `flows` on.
ExactBounds check_flows(CertificateReader& reader, const ExactInstance& region);

}  // namespace clustercert::verifier
