#include "certify/pivots/cheap_search.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/tuning.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {

void CheapSearch::write(std::string_view step, const std::vector<int>& rows) {
  proof_.steps.append(step);
  for (const int row : rows) append_word(proof_.steps, numbers_[row]);
  proof_.steps.push_back('\n');
}

bool CheapSearch::drop_losers(Node& node) {
  std::vector<int> dropped;
  for (std::size_t before = -1; before != dropped.size();) {
    before = dropped.size();
    for (auto i = node.free().size(); i-- > 0;) {
      const int row = node.free()[i];
      if (node.spare(row) >= 0) continue;
      dropped.push_back(row);
      node.drop(row);
    }
  }
  if (!dropped.empty()) write(keyword::kDropAlone, dropped);
  return !dropped.empty();
}

bool CheapSearch::drop_losers_beside(Node& node, int taken) {
  std::vector<int> line{taken};
  for (auto i = node.free().size(); i-- > 0;) {
    const int row = node.free()[i];
    if (node.spare_together(taken, row) >= 0) continue;
    line.push_back(row);
    node.drop(row);
  }
  if (line.size() > 1) write(keyword::kDropBeside, line);
  return line.size() > 1;
}

bool CheapSearch::closes_at_once(const Node& node) {
  for (const int row : node.taken()) {
    if (node.spare(row) >= 0) continue;
    write(keyword::kLeafLoser, {row});
    return true;
  }
  // Each rounded price adds less than one unit to the bound.
  const Fixed bound = node.split_bound();
  const bool is_near_tie = bound <= static_cast<Fixed>(node.taken().size() + node.free().size());
  if (bound > proof_.raise && !(is_near_tie && node.split_closes_exactly())) return false;
  write(keyword::kLeafSplit);
  return true;
}

/// Applies the exact rules until none helps. Nothing if they close the node.
std::optional<SizeBound> CheapSearch::reduce(Node& node) {
  while (!closes_at_once(node)) {
    if (drop_losers(node) || drop_losers_beside(node, node.taken().back())) continue;
    const int tightest =
        std::ranges::min(node.taken(), {}, [&](int row) { return node.spare(row); });
    if (tightest != node.taken().back() && drop_losers_beside(node, tightest)) continue;
    SizeBound sizes = bound_by_size(node);
    proof_.work +=
        tuning::proof::kWorkPerEntry *
        std::pow(static_cast<double>(node.free().size()) + tuning::relaxation::kFixedRows, 2);
    if (sizes.bound <= proof_.raise) {
      write(keyword::kLeafSizes);
      break;
    }
    std::vector<int> dropped;
    for (std::size_t i = 0; i < node.free().size(); ++i) {
      if (sizes.with_row[i] <= proof_.raise) dropped.push_back(node.free()[i]);
    }
    if (dropped.empty()) return sizes;
    write(keyword::kDropSizes, dropped);
    for (const int row : dropped) node.drop(row);
  }
  return std::nullopt;
}

/// Drops the least promising row, if a small tree closes the case in which it is taken.
bool CheapSearch::peel(Node& node, const SizeBound& sizes, int& nodes_left) {
  if (node.free().empty()) return false;
  const int row = node.free()[std::ranges::min_element(sizes.with_row) - sizes.with_row.begin()];
  const std::size_t mark = proof_.steps.size();
  write(keyword::kBranch, {row});
  Node child = node;
  child.take(row);
  while (--nodes_left >= 0) {
    const auto child_sizes = reduce(child);
    if (!child_sizes) {
      node.drop(row);
      return true;
    }
    if (!peel(child, *child_sizes, nodes_left)) break;
  }
  proof_.steps.resize(mark);
  return false;
}

std::optional<SizeBound> CheapSearch::simplify(Node& node, int spare_nodes,
                                               const Deadline& deadline) {
  const int boost = node.free().size() <= tuning::proof::kFewRows &&
                            node.universe().weights.greatest() <= tuning::proof::kNearlyEqualWeight
                        ? tuning::proof::kBoost
                    : node.has_mostly_strangers() ? tuning::proof::kBoostForStrangers
                                                  : 1;
  spare_nodes *= boost;
  while (true) {
    auto sizes = reduce(node);
    if (is_hasty_ && node.free().size() > tuning::proof::kFewRows) return sizes;
    if (!sizes || deadline.passed() || !peel(node, *sizes, spare_nodes)) return sizes;
    spare_nodes += boost * tuning::proof::kNodesPerRow;
  }
}

}  // namespace clustercert
