#pragma once

#include "verify/driver/audit.hpp"

namespace clustercert::verifier {

/// One test case per result, each with a name of its own, for a CI server.
std::string junit_text(const std::string& manifest, const std::vector<AuditResult>& results);

}  // namespace clustercert::verifier
