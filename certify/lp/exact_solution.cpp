#include "certify/lp/exact_solution.hpp"

#include <algorithm>
#include <cmath>

#include "certify/base/exact.hpp"
#include "certify/base/tuning.hpp"
#include "certify/lp/exact_system.hpp"

namespace clustercert {
namespace {

mpq_class exact_slack(const Column& column, const std::vector<mpq_class>& prices) {
  mpq_class slack = -column.gain;
  for (const Vertex member : column.members) slack += prices[member];
  return slack;
}

/// Rounds the prices to a grid, then corrects them so that all below `zero` becomes exactly 0.
std::optional<std::vector<mpq_class>> snap_prices(const std::vector<Column>& columns,
                                                  const Ceilings& ceilings,
                                                  const std::vector<double>& approximate,
                                                  double zero, const Deadline& deadline) {
  constexpr int kGridBits = 30;
  std::vector<mpq_class> prices;
  prices.reserve(approximate.size());
  std::vector<bool> is_free;
  for (std::size_t v = 0; v < approximate.size(); ++v) {
    const double price = approximate[v];
    const bool is_at_ceiling = !ceilings.empty() && ceilings[v] - price < zero;
    is_free.push_back(price >= zero && !is_at_ceiling);
    prices.emplace_back(is_free[v]
                            ? std::ldexp(std::round(std::ldexp(price, kGridBits)), -kGridBits)
                        : is_at_ceiling ? ceilings[v]
                                        : 0);
  }
  std::vector<Equation> equations;
  for (const Column& column : columns) {
    if (column_slack(column, approximate) >= zero) continue;
    Equation& equation = equations.emplace_back(Equation{{}, -exact_slack(column, prices)});
    for (const Vertex member : column.members) {
      if (is_free[member]) equation.unknowns.push_back(member);
    }
  }
  const auto corrections = solve_exactly(equations, static_cast<int>(prices.size()), deadline);
  if (!corrections) return std::nullopt;
  for (std::size_t v = 0; v < prices.size(); ++v) prices[v] += (*corrections)[v];
  return prices;
}

}  // namespace

std::optional<Primal> exact_primal(const std::vector<Column>& columns, const Basis& basis,
                                   bool is_covering, const Deadline& deadline) {
  const auto vertex_count = static_cast<Vertex>(basis.is_binding.size());
  const int support_size = static_cast<int>(basis.support.size());
  std::vector<Equation> rows(vertex_count, Equation{{}, 1});
  for (int i = 0; i < support_size; ++i) {
    for (const Vertex member : columns[basis.support[i]].members) {
      if (basis.is_binding[member]) rows[member].unknowns.push_back(i);
    }
  }
  std::erase_if(rows, [](const Equation& row) { return row.unknowns.empty(); });
  const auto weights = solve_exactly(rows, support_size, deadline);
  if (!weights) return std::nullopt;

  Primal primal;
  std::vector<mpq_class> uncovered(vertex_count, 1);
  for (int i = 0; i < support_size; ++i) {
    if ((*weights)[i] < 0) return std::nullopt;
    if ((*weights)[i] == 0) continue;
    primal.push_back({(*weights)[i], columns[basis.support[i]].members});
    for (const Vertex member : primal.back().members) uncovered[member] -= (*weights)[i];
  }
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (uncovered[v] < 0 && !is_covering) return std::nullopt;
    if (uncovered[v] > 0) primal.push_back({uncovered[v], {v}});
  }
  if (primal.size() > vertex_count) return std::nullopt;
  return primal;
}

std::optional<std::vector<mpq_class>> exact_prices(const std::vector<Column>& columns,
                                                   const Ceilings& ceilings,
                                                   const std::vector<double>& prices,
                                                   const mpq_class& optimum,
                                                   const Deadline& deadline) {
  for (const double zero : tuning::master::kTightSlacks) {
    auto exact = snap_prices(columns, ceilings, prices, zero, deadline);
    if (!exact || sum_of(*exact) != optimum) continue;
    const auto is_negative = [](const mpq_class& price) { return price < 0; };
    const auto is_violated = [&](const Column& column) { return exact_slack(column, *exact) < 0; };
    const bool is_low_enough =
        ceilings.empty() ||
        std::ranges::equal(*exact, ceilings,
                           [](const mpq_class& price, double ceiling) { return price <= ceiling; });
    if (is_low_enough && std::ranges::none_of(*exact, is_negative) &&
        std::ranges::none_of(columns, is_violated)) {
      return exact;
    }
  }
  return std::nullopt;
}

}  // namespace clustercert
