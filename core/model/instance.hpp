#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "clustercert/types.hpp"

namespace clustercert {

/// Cutting a pair costs its positive weight; joining it costs minus its negative weight.
using Weight = std::int64_t;

struct Pair {
  Vertex first;
  Vertex second;
  Weight weight;
};

/// Sorts pairs, or anything else with those two members, by their ends.
inline constexpr auto kEndsOf = [](const auto& pair) { return std::pair(pair.first, pair.second); };

struct Neighbor {
  Vertex vertex;
  Weight weight;
};

/// A pair whose true weight is too large for a Weight. The instance holds a smaller one of the same
/// sign, so no set costs more in the instance than in truth, and every lower bound stays valid. An
/// upper bound must add the excess wherever it pays for the pair.
struct CappedPair {
  Pair pair;         ///< as the instance has it, with first < second
  mpq_class excess;  ///< the true absolute weight less the capped one; not negative
};

/// A complete signed graph: the listed pairs, and one weight for all the others. A set is
/// *legal* if it holds at most one of the seeds.
class Instance {
 public:
  /// The absolute weights of all pairs, listed or not, sum to at most this. So a sum in which no
  /// pair occurs more than four times fits a Weight.
  static constexpr Weight kMaxTotalWeight = Weight{1} << 60;

  Instance() = default;

  /// Throws InputError on a loop, a repeated pair, a vertex out of range, a positive
  /// `missing_weight`, or weights past kMaxTotalWeight.
  Instance(Vertex vertex_count, std::vector<Pair> pairs, Weight missing_weight = -1,
           VertexSet seeds = {});

  Vertex vertex_count() const { return static_cast<Vertex>(offsets_.size() - 1); }
  std::size_t listed_pair_count() const { return neighbors_.size() / 2; }
  Weight missing_weight() const { return missing_weight_; }

  /// The listed pairs at a vertex, in increasing order of their other end.
  std::span<const Neighbor> neighbors(Vertex vertex) const {
    return {neighbors_.data() + offsets_[vertex], neighbors_.data() + offsets_[vertex + 1]};
  }

  /// The weight of any pair, by binary search; 0 for a vertex and itself.
  Weight weight(Vertex first, Vertex second) const;

  void set_seeds(VertexSet seeds);
  /// In increasing order.
  const VertexSet& seeds() const { return seeds_; }
  bool is_seed(Vertex vertex) const { return !seeds_.empty() && is_seed_[vertex]; }

  void set_capped_pairs(std::vector<CappedPair> pairs) { capped_pairs_ = std::move(pairs); }
  /// In increasing order of their ends. Only an instance that was read has any.
  const std::vector<CappedPair>& capped_pairs() const { return capped_pairs_; }

  void set_constraints(std::vector<Pair> pairs) { constraints_ = std::move(pairs); }
  /// Listed pairs that no set may get wrong: it holds both ends of a positive one or neither, and
  /// never both of a negative one. So they cost nothing, and their weights are only penalties for
  /// the sets that break them. A lower bound over all sets holds for the obedient ones too, so only
  /// upper bounds need this list. It is in increasing order, with first < second, and only an
  /// instance that was read has any.
  const std::vector<Pair>& constraints() const { return constraints_; }

 private:
  std::vector<Pair> constraints_;
  std::vector<CappedPair> capped_pairs_;
  VertexSet seeds_;
  std::vector<bool> is_seed_;
  std::vector<std::size_t> offsets_{0};
  std::vector<Neighbor> neighbors_;
  Weight missing_weight_ = -1;
};

}  // namespace clustercert
