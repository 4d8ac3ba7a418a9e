#pragma once

// Certificates that answer a question about the user's own vector q. The prices come from the
// user's files alone, so no proof can raise one. All numbers are in the units of the weights.

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "core/model/labels.hpp"
#include "verify/kernel/certificate_reader.hpp"
#include "verify/kernel/primal.hpp"

namespace clustercert::verifier {

struct Violation {
  VertexSet members;
  mpq_class amount;  ///< q(S) − cost(S), which is positive
};

/// Returns the legal set that q violates, or nothing if q/(1 + ε) is feasible.
std::optional<Violation> check_separation(CertificateReader& reader, const LabelledInstance& graph,
                                          const std::vector<mpq_class>& dual,
                                          const mpq_class& epsilon);

struct BestRatio {
  VertexSet members;
  mpq_class ratio;        ///< cost(S) / q(S)
  mpq_class lower_bound;  ///< on the ratio of every legal set with q > 0
};

BestRatio check_min_ratio(CertificateReader& reader, const LabelledInstance& graph,
                          const std::vector<mpq_class>& dual, const mpq_class& epsilon);

/// Returns a set whose insertion lowers the cost by `amount`, or nothing if no insertion of a legal
/// set S lowers it by more than ε/(1 + ε) · q(S).
std::optional<Violation> check_insertion(CertificateReader& reader, const LabelledInstance& graph,
                                         const Clustering& start, const mpq_class& epsilon);

}  // namespace clustercert::verifier
