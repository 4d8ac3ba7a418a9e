#include "certify/methods/network/sparse_primal.hpp"

#include <algorithm>

#include "certify/base/tuning.hpp"
#include "certify/lp/exact_solution.hpp"

namespace clustercert {

std::optional<Primal> sparse_primal(const std::vector<Column>& columns, const Ceilings& ceilings,
                                    const MasterSolution& solution, const Deadline& deadline) {
  constexpr Vertex kTaken = -1;
  VertexSet places(solution.prices.size());
  const auto is_free = [&](const Column& column) {
    return std::ranges::none_of(column.members, [&](Vertex v) { return places[v] == kTaken; });
  };
  Primal primal;
  // A covering may use a vertex again, so nothing is settled in it.
  for (std::size_t j = 0; j < columns.size() && ceilings.empty(); ++j) {
    if (solution.weights[j] < tuning::master::kWholeWeight || !is_free(columns[j])) continue;
    primal.push_back({1, columns[j].members});
    for (const Vertex member : columns[j].members) places[member] = kTaken;
  }
  VertexSet rest;
  for (Vertex v = 0; v < places.size(); ++v) {
    if (places[v] == kTaken) continue;
    places[v] = static_cast<Vertex>(rest.size());
    rest.push_back(v);
  }
  std::vector<Column> open;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (solution.weights[j] < tuning::master::kNegligibleWeight || !is_free(columns[j])) continue;
    if (open.size() == tuning::master::kMostBasisColumns) return std::nullopt;
    for (Vertex& member : open.emplace_back(columns[j]).members) member = places[member];
  }
  const auto basis =
      solve_to_basis(open, ceilings, {{}, std::vector<double>(rest.size())}, deadline);
  if (!basis) return std::nullopt;
  std::optional<Primal> fractional = exact_primal(open, *basis, !ceilings.empty(), deadline);
  if (!fractional) return std::nullopt;
  rename_members(*fractional, rest);
  std::ranges::move(*fractional, std::back_inserter(primal));
  return primal;
}

void rename_members(Primal& primal, const VertexSet& names) {
  for (WeightedSet& set : primal) {
    for (Vertex& member : set.members) member = names[member];
    std::ranges::sort(set.members);
  }
}

}  // namespace clustercert
