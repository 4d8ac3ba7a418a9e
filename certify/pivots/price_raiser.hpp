#pragma once

#include <utility>
#include <vector>

#include "certify/pivots/relaxation.hpp"
#include "certify/pivots/size_bound.hpp"

namespace clustercert {

/// Remedy::kSpread. It lowers a node's excess by raising the prices of the rows that its worst
/// fractional point uses, each by more the more it is used.
class PriceRaiser {
 public:
  explicit PriceRaiser(Universe& universe) : universe_(universe) {}

  /// So that the excess at the relaxation's point falls by `amount`.
  void raise_at(const Node& node, Relaxation& relaxation, double amount);
  /// So that the size bound falls by a part of itself.
  void raise_against(const Node& node, const SizeBound& sizes);

  /// Whether a price has reached its ceiling since the last reset. The cheap rules can then drop
  /// that row.
  bool has_priced_out() const { return has_priced_out_; }
  void reset() { has_priced_out_ = false; }

 private:
  void raise(const Node& node, const std::vector<float>& fractions, double amount);

  Universe& universe_;
  bool has_priced_out_ = false;
};

}  // namespace clustercert
