#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "core/model/checked_sums.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// A sum for each pair of an instance, at first 0. Once it is built, its time goes with the number
/// of additions alone. It knows no mathematics. Any call may throw PastLimit on an overflow.
class PairSums {
 public:
  struct Entry {
    Vertex low = 0;
    Vertex high = 0;  ///< greater than `low`, so 0 marks a vacant place
    Wide sum = 0;
  };

  explicit PairSums(const Instance& instance);

  /// For two distinct vertices, in either order.
  void add(Vertex first, Vertex second, Wide amount);

  /// Additions wait in short batches, whose memory is fetched side by side. This carries them out.
  void settle();
  /// The unlisted pairs among the additions that have been carried out.
  std::size_t unlisted_count() const { return unlisted_count_; }

  /// Calls `visit` once for each pair that was added to, with its weight, and resets the sums.
  /// The order differs from run to run.
  void drain(const std::function<void(const Entry&, Weight)>& visit);

 private:
  Wide& sum_of(Vertex low, Vertex high);
  std::size_t place_of(const Neighbor* listed) const { return listed - first_listed_; }
  std::size_t home_of(Vertex low, Vertex high) const;
  Entry& find_unlisted(Vertex low, Vertex high);
  void grow_table();

  const Instance& instance_;
  std::vector<Entry> waiting_;

  /// The instance keeps its rows one after another. A listed pair has the place that it has there,
  /// in the row of its lesser end.
  const Neighbor* first_listed_;
  std::vector<Wide> listed_;
  std::vector<bool> is_used_;
  std::vector<std::pair<Vertex, const Neighbor*>> used_;

  /// A hash table with linear probing. Its size is a power of two, and it is never full.
  std::vector<Entry> unlisted_;
  std::size_t unlisted_count_ = 0;
  std::uint64_t salt_;
};

}  // namespace clustercert
