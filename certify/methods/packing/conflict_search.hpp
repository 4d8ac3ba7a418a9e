#pragma once

#include "certify/methods/packing/cycle_search.hpp"
#include "certify/methods/packing/star_search.hpp"

namespace clustercert::packing {

/// The searches of one thread.
class ConflictSearch {
 public:
  explicit ConflictSearch(const PairGraph& graph) : graph_(graph), cycles_(graph), stars_(graph) {}

  void use(const Reach* reach) { cycles_.use(reach); }

  /// Calls `take` with each violated conflict that it finds at the edge, and returns its work.
  template <class Take>
  std::size_t run(Edge edge, const SearchTerms& terms, const Take& take) {
    const bool has_cycle = cycles_.find(edge, terms, found_);
    std::size_t work = cycles_.work();
    if (has_cycle) take(found_);
    if (!graph_.attracts(edge)) return work;
    const auto [u, v, weight] = graph_.pair(edge);
    for (const auto& [centre, leaf] : {std::pair{u, v}, std::pair{v, u}}) {
      if (stars_.find(centre, {leaf, edge}, terms, found_)) take(found_);
      work += stars_.work();
    }
    return work;
  }

 private:
  const PairGraph& graph_;
  CycleSearch cycles_;
  StarSearch stars_;
  Conflict found_;
};

}  // namespace clustercert::packing
