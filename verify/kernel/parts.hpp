// A *part* has weights a on pairs and prices b on vertices, with a(S) ≤ b(S) for every legal set S.
// Its *total* is the sum of its prices, which bounds its weights within the clusters of any
// clustering. Each function here reads a part from its multiplier λ on, takes its weights from the
// remainder, and returns its total.
#pragma once

#include <cstdint>

#include "verify/certificate_reader.hpp"
#include "verify/kernel/remainder.hpp"

namespace clustercert::verifier {

/// The greatest multiplier of a part, and the greatest denominator of a packing.
inline constexpr std::int64_t kMostMultiplier = std::int64_t{1} << 62;

/// The λ with which every part starts.
inline std::int64_t read_multiplier(CertificateReader& reader) {
  return reader.integer(1, kMostMultiplier, "a part's multiplier");
}

Wide read_cycle(CertificateReader& reader, Vertex vertex_count, Remainder& remainder);
Wide read_form(CertificateReader& reader, Vertex vertex_count, Remainder& remainder);
Wide read_squares(CertificateReader& reader, Vertex vertex_count, Remainder& remainder);

}  // namespace clustercert::verifier
