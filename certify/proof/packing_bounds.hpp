// What the verifier will make of a packing. The solver claims these figures, and not its own
// running sums, so a slip in the search can weaken a bound but not falsify it.
#pragma once

#include <optional>

#include "certify/base/pair_table.hpp"
#include "certify/proof/packing.hpp"

namespace clustercert {

/// It takes the pieces' own bounds as they are.
LowerBounds bounds_of(const Packing& packing, const Instance& instance);

/// The weights that the parts take, each rounded away from 0. The packing proves as much of the
/// instance with these weights, and the pairs that it does not need are then free for another.
/// There are none if it has squares, which take from every pair.
std::optional<Instance> weights_taken(const Packing& packing, const Instance& instance);

/// For a piece of the instance that is proved by its nodes, and has neutral unlisted pairs.
LowerBounds bounds_of(const PackedPiece& piece, const Instance& instance);

/// What cycles and stars take from each pair that they name.
PairTable<Weight> loads_of(const PartList& parts);

}  // namespace clustercert
