#pragma once

#include <cstdint>

#include "core/model/instance.hpp"
#include "verify/certificate_reader.hpp"
#include "verify/kernel/remainder.hpp"

namespace clustercert::verifier {

/// A part that is an instance of its own, on some vertices of the instance around it.
///
/// Its weights are λ·x on the pairs that it lists, and λ·m ≤ 0 on all others, outside it too. So a
/// set S has at most λ times the weight that its vertices within the piece have there. Those are a
/// legal set of the piece, since seeds stay seeds. With W′ the piece's positive weight, it follows
/// that a feasible dual q of the piece gives prices with the total λ·(W′ − Σ q), and that no
/// clustering holds more than λ·(W′ − the least cost of the piece).
struct PackedPiece {
  std::int64_t multiplier;
  Instance instance;
};

/// Reads a piece from its multiplier up to its proof, and takes its weights from the remainder.
PackedPiece read_piece(CertificateReader& reader, const Instance& outer, Remainder& remainder);

}  // namespace clustercert::verifier
