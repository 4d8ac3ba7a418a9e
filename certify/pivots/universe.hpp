#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "certify/base/ordered_instance.hpp"
#include "certify/base/weight_matrix.hpp"
#include "certify/pivots/friend_circle.hpp"
#include "core/model/hub_memo.hpp"

namespace clustercert {

/// The search counts in units of 2^-kPriceBits. It rounds prices down, which only makes its
/// claims harder than those that the verifier checks.
inline constexpr int kPriceBits = 20;
using Fixed = std::int64_t;
inline constexpr Fixed kFixedOne = Fixed{1} << kPriceBits;
/// Higher prices are cut to this. No universe has rows as heavy.
inline constexpr Fixed kHighestPrice = Fixed{1} << 60;

/// Finds, for a pivot, the vertices that a minimal violated set starting there can hold. One thread
/// may use it at a time.
class UniverseFinder {
 public:
  /// No search may have a price under its `least_prices`, which must outlive the finder.
  UniverseFinder(const OrderedInstance& ordered, std::span<const Fixed> least_prices);

  /// The pivot and the later vertices that remain, in increasing order. The search may stop once
  /// they are more than limits::kUniverse.
  VertexSet find(Vertex pivot, std::span<const Fixed> prices);

  /// The most promising of the vertices within two steps, for a heuristic search at the least
  /// prices.
  VertexSet find_likely(Vertex pivot);

  /// Nothing if they are too many, or a row is too heavy.
  std::optional<WeightMatrix> weights_among(VertexSet vertices);

 private:
  struct Candidate {
    Vertex vertex;
    Weight spare;
  };

  std::size_t row_length(const Neighbor& other) const {
    return instance_.neighbors(other.vertex).size();
  }
  std::size_t count_harmless(std::span<const Neighbor> friends, Weight own_need) const;
  std::size_t count_hubs(std::span<const Neighbor> friends) const;
  Weight most_through(std::span<const Neighbor> friends) const;
  VertexSet read_rows(std::span<const Neighbor> friends, Vertex pivot);
  Weight look_up(std::span<const Neighbor> friends, Vertex stranger) const;
  std::span<const Vertex> held_by_hubs(Vertex pivot, std::span<const Neighbor> hubs);
  std::vector<Candidate> surviving_strangers(Vertex pivot, std::vector<Neighbor> friends,
                                             std::span<const Fixed> prices, bool is_heuristic);
  VertexSet within_two_steps(Vertex pivot, std::span<const Fixed> prices, bool is_heuristic);
  VertexSet connected_to(Vertex pivot);

  const OrderedInstance& ordered_;
  const Instance& instance_;
  std::span<const Fixed> least_prices_;
  FriendCircle circle_;
  /// By the pivot's need and its hubs, in increasing order. They lack the vertices before some
  /// pivot up to `last_hub_pivot_`.
  HubMemo held_{instance_};
  Vertex last_hub_pivot_ = 0;
  std::vector<Weight> support_;          ///< all 0 between calls
  std::vector<std::int32_t> positions_;  ///< all −1 between calls
};

/// One pivot's problem. Vertices are rows of the matrix, and the pivot is row 0.
struct Universe {
  Universe(WeightMatrix matrix, std::span<const Fixed> all_prices,
           std::span<const mpq_class> all_exact_prices);

  /// Every step that was true of a node stays true. The verifier counts no price above a vertex's
  /// positive weight, so it stops at the row's, and returns false. The row can then gain nothing.
  bool raise_price(int row, Fixed amount);

  WeightMatrix weights;
  /// By vertex of the instance, and without raises. Empty if the prices needed no rounding.
  std::span<const mpq_class> exact_prices;
  std::vector<Fixed> prices;
  std::vector<Fixed> raises;        ///< the part of the prices that raise_price has added
  std::vector<std::int32_t> needs;  ///< ⌊b⌋ + 1, the least weight that a member has to the others
};

}  // namespace clustercert
