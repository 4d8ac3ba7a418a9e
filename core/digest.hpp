#pragma once

#include <string>

#include "core/labels.hpp"

namespace clustercert {

/// SHA-256 of the instance's canonical text (docs/certificate.md), in lower-case hexadecimal.
std::string instance_digest(const LabelledInstance& graph);

}  // namespace clustercert
