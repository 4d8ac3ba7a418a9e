#pragma once

#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/methods/packing/conflict_list.hpp"
#include "certify/methods/packing/conflict_search.hpp"

namespace clustercert::packing {

/// Solves the packing problem approximately, in floating point. Its amounts may overload edges.
class FractionalPacking {
 public:
  /// `mistakes` are those of a good clustering. They set the scale, and the first lengths. It
  /// starts from the `known` conflicts, whose amounts are in multiples of `known_unit`.
  FractionalPacking(PairGraph& graph, const std::vector<bool>& mistakes,
                    const ConflictList<Weight>& known, double known_unit);

  /// Adds violated conflicts at the mistakes, and improves the amounts and the lengths.
  void run_round(const std::vector<bool>& mistakes, const Deadline& deadline);

  /// The amounts are in multiples of unit().
  const ConflictList<double>& conflicts() const { return conflicts_; }
  double unit() const { return unit_; }
  /// Near 1 on the mistakes of an optimal clustering. A value below 0 counts as 0.
  const std::vector<double>& lengths() const { return lengths_; }
  /// Σ capacity · length, which tends to the value of the packing.
  double estimate() const;
  /// Arcs and entries read so far.
  std::size_t work() const { return work_; }

 private:
  void add_new_edges();
  void price(const std::vector<bool>& mistakes, const Deadline& deadline);
  void price_alone(std::span<const Edge> starts, const SearchTerms& terms,
                   const Deadline& deadline);
  void price_together(std::span<const Edge> starts, const SearchTerms& terms,
                      const Deadline& deadline);
  void note_search(Edge start, std::size_t work, bool has_found);
  void add(Conflict& conflict);
  bool is_new(std::span<const Edge> edges);
  void step(std::int32_t conflict);
  void regroup();
  void sweep();
  void move_centre();

  PairGraph& graph_;
  double unit_ = 1;
  std::vector<double> lengths_;
  std::vector<double> centre_;
  ConflictList<double> conflicts_;
  int round_ = 0;
  std::size_t work_ = 0;

  /// Rounds that each edge sits out, after a long search that found nothing.
  std::vector<std::uint8_t> rests_;
  std::vector<ConflictSearch> searches_;
  /// Hashes of conflicts. A collision forgets one, which at worst is then added twice.
  std::vector<std::uint64_t> known_;
  /// Conflicts between consecutive entries share no edge with those of another such lane.
  std::vector<std::int32_t> lane_starts_;
};

}  // namespace clustercert::packing
