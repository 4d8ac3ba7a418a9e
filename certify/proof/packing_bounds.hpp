// What the verifier will make of a packing. The solver claims these figures, and not its own
// running sums, so a slip in the search can weaken a bound but not falsify it.
#pragma once

#include "certify/proof/packing.hpp"

namespace clustercert {

/// It takes the pieces' own bounds as they are.
LowerBounds bounds_of(const Packing& packing, const Instance& instance);

/// For a piece of the instance that is proved by its nodes, and has neutral unlisted pairs.
LowerBounds bounds_of(const PackedPiece& piece, const Instance& instance);

}  // namespace clustercert
