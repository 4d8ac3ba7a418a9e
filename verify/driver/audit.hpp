#pragma once

#include <string>
#include <vector>

#include "verify/driver/manifest.hpp"

namespace clustercert::verifier {

struct AuditResult {
  std::string name;
  bool holds = false;
  std::string detail;  ///< the claims if it holds, and otherwise the reason
  double seconds = 0;
};

/// Checks the certificate, and compares what it proves with the entry's claims. Whatever goes wrong
/// makes the entry fail, and does not stop the audit.
AuditResult audit_entry(const ManifestEntry& entry, int threads);

/// One test case per result, for a CI server.
std::string junit_text(const std::string& manifest, const std::vector<AuditResult>& results);

}  // namespace clustercert::verifier
