#pragma once

#include <gmpxx.h>

#include <string>
#include <vector>

namespace clustercert {

/// Prices with b(S) ≥ g(S) for every set S, and the proof of that.
struct DualProof {
  std::vector<mpq_class> prices;
  std::vector<std::string> pivots;  ///< each pivot's lines of the certificate, in order

  template <class Archive>
  void serialize(Archive& archive) {
    archive(prices, pivots);
  }
};

}  // namespace clustercert
