#pragma once

#include "verify/certificate_reader.hpp"
#include "verify/node.hpp"

namespace clustercert::verifier {

/// Reads the rest of a `leaf terms` block, to its `sum` line. True if the terms show that no set
/// of the node has a positive excess.
bool terms_close(CertificateReader& reader, const Node& node);

}  // namespace clustercert::verifier
