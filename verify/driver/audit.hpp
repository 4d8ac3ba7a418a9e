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
  /// As in Answer. They are empty unless a certificate about a graph was verified.
  Report reading = {};
  std::vector<Notes> notes = {};
};

/// The notes on each file that has any, as printable lines.
std::vector<std::string> lines_on_reading(const AuditResult& result);

/// Checks the certificate, and compares what it proves with the entry's claims. Whatever goes wrong
/// makes the entry fail, and does not stop the audit.
AuditResult audit_entry(const ManifestEntry& entry, int threads);

}  // namespace clustercert::verifier
