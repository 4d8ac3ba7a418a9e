#pragma once

#include "certify/separate/separator.hpp"

namespace clustercert {

struct MinRatio {
  VertexSet set;
  mpq_class ratio;  ///< cost(S) / q(S)
  /// That q · ratio/(1 + ε) is feasible, so that no ratio is below ratio/(1 + ε). Nothing if the
  /// separator could not decide.
  std::optional<DualProof> proof;
};

/// CC-MinRatio, by Dinkelbach's method: any set that ratio · q violates has a smaller ratio. Throws
/// InputError if no coordinate of q is positive.
MinRatio minimize_ratio(const Instance& instance, const std::vector<mpq_class>& dual,
                        const SeparationOptions& options, Random& random, const Deadline& deadline);

}  // namespace clustercert
