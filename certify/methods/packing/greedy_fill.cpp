#include "certify/methods/packing/greedy_fill.hpp"

#include <algorithm>

#include "certify/base/tuning.hpp"
#include "certify/methods/packing/conflict_search.hpp"

namespace clustercert::packing {
namespace {

/// With this length on the open mistakes, a cycle with two of them is not violated, and a star of
/// them is.
constexpr double kOpenMistake = 0.6;

double length_in(const Ledger& ledger, Edge edge) {
  const double share =
      static_cast<double>(ledger.spare(edge)) / static_cast<double>(1 + ledger.capacity(edge));
  if (share < tuning::packing::kLeastSpareShare) return 1;
  return ledger.mistakes()[edge] ? kOpenMistake : -share;
}

}  // namespace

std::size_t fill_greedily(Ledger& ledger, const Deadline& deadline) {
  using namespace tuning::packing;
  const PairGraph& graph = ledger.graph();
  std::vector<double> lengths;
  std::vector<Edge> open;
  for (Edge edge = 0; edge < graph.edge_count(); ++edge) {
    if (lengths.emplace_back(length_in(ledger, edge)) == kOpenMistake) open.push_back(edge);
  }
  ConflictSearch search(graph);
  std::vector<Conflict> found;
  std::size_t work = 0;
  // A mistake gets one search in a pass, so that the first ones do not take all.
  for (int pass = 0; pass < kMostGreedyPasses; ++pass) {
    std::vector<Edge> still_open;
    for (const Edge start : open) {
      if (lengths[start] == 1) continue;
      if (start % tuning::first::kEdgesPerLook == 0 && deadline.passed()) return work;
      found.clear();
      work += search.run(start, {lengths, kFirstViolation, kFirstPenalty, kGreedyBudget},
                         [&](const Conflict& conflict) { found.push_back(conflict); });
      // A star proves more with the same edges that are no mistakes.
      std::ranges::stable_sort(found, std::greater(), &Conflict::demand);
      for (Conflict& conflict : found) {
        const auto is_full = [&](Edge edge) { return lengths[edge] == 1; };
        if (std::ranges::any_of(conflict.edges, is_full)) continue;
        ledger.change_amount(ledger.add(conflict), Instance::kMaxTotalWeight);
        lengths.resize(graph.edge_count());
        for (const Edge edge : conflict.edges) lengths[edge] = length_in(ledger, edge);
      }
      if (!found.empty()) still_open.push_back(start);
    }
    open = std::move(still_open);
  }
  return work;
}

}  // namespace clustercert::packing
