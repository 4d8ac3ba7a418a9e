#pragma once

#include "certify/base/random.hpp"
#include "certify/methods/packing/fractional_packing.hpp"

namespace clustercert::packing {

/// Contracts greedily on weights that the packing's lengths suggest. With `noise` above 0 it gives
/// another clustering each time.
Clustering guided_clustering(const PairGraph& graph, const FractionalPacking& packing, double noise,
                             Random& random, const Deadline& deadline);

}  // namespace clustercert::packing
