#pragma once

#include "core/model/labels.hpp"
#include "core/program/summary.hpp"
#include "verify/certificate_reader.hpp"

namespace clustercert::verifier {

/// Checks a certificate whose claim is `bounds` or `covering`, to its last byte, and returns what
/// it proves in the units of the weights. Throws Rejection if it proves nothing, and InputError
/// past a limit.
Bounds check_bounds(CertificateReader& reader, const LabelledInstance& graph,
                    bool is_covering = false);

/// The last guard: throws Rejection if a lower bound is above its upper bound. No certificate gets
/// that far unless one of the rules is wrong.
void require_consistent(const Bounds& bounds);

}  // namespace clustercert::verifier
