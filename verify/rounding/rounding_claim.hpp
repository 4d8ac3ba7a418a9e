#pragma once

#include <array>
#include <vector>

#include "core/formats/rounding_rule.hpp"
#include "verify/kernel/certificate_reader.hpp"
#include "verify/rounding/subdivision.hpp"

namespace clustercert::verifier {

struct CheckedBox {
  std::array<int, 3> pieces;
  TreeSize size;
};

/// A well-formed rule for which D ≥ V holds on every pair and every feasible triangle.
struct ProvedRule {
  RoundingRule rule;
  std::vector<CheckedBox> boxes;
};

/// Checks a proof whose claim is `rounding`, to its last byte. Throws Rejection if it fails.
ProvedRule check_rounding(CertificateReader& reader);

}  // namespace clustercert::verifier
