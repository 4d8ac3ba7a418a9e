#pragma once

#include <span>
#include <vector>

#include "certify/methods/packing/pair_graph.hpp"

namespace clustercert::packing {

/// Conflicts with an amount each, in flat arrays.
template <class Amount>
class ConflictList {
 public:
  std::int32_t size() const { return static_cast<std::int32_t>(entries_.size()); }
  std::size_t edge_total() const { return edges_.size(); }

  std::span<const Edge> edges(std::int32_t index) const {
    return std::span(edges_).subspan(entries_[index].start, entries_[index].size);
  }
  std::int32_t demand(std::int32_t index) const { return entries_[index].demand; }
  Amount amount(std::int32_t index) const { return entries_[index].amount; }
  Amount& amount(std::int32_t index) { return entries_[index].amount; }

  /// Returns its index.
  std::int32_t add(std::span<const Edge> edges, std::int32_t demand, Amount amount) {
    entries_.push_back({edges_.size(), static_cast<std::int32_t>(edges.size()), demand, amount});
    edges_.insert(edges_.end(), edges.begin(), edges.end());
    return size() - 1;
  }

 private:
  struct Entry {
    std::size_t start;
    std::int32_t size;
    std::int32_t demand;
    Amount amount;
  };

  std::vector<Entry> entries_;
  std::vector<Edge> edges_;
};

}  // namespace clustercert::packing
