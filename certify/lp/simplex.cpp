#include "certify/lp/simplex.hpp"

#include <ClpSimplex.hpp>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "certify/lp/stop_at_deadline.hpp"

namespace clustercert {
namespace {

constexpr double kTolerance = 1e-9;

void append_columns(ClpSimplex& model, const std::vector<Column>& columns,
                    const std::vector<std::size_t>& chosen) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> costs;
  for (const std::size_t j : chosen) {
    rows.insert(rows.end(), columns[j].members.begin(), columns[j].members.end());
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(-static_cast<double>(columns[j].gain));
  }
  const std::vector<double> ones(rows.size(), 1);
  model.addColumns(static_cast<int>(chosen.size()), nullptr, nullptr, costs.data(), starts.data(),
                   rows.data(), ones.data());
}

}  // namespace

std::optional<Basis> solve_to_basis(const std::vector<Column>& columns, const Ceilings& ceilings,
                                    const MasterSolution& guide, const Deadline& deadline) {
  const int vertex_count = static_cast<int>(guide.prices.size());
  ClpSimplex model;
  model.setLogLevel(0);
  model.scaling(0);
  model.setPrimalTolerance(kTolerance);
  model.setDualTolerance(kTolerance);
  model.setPerturbation(50);
  const StopAtDeadline handler(deadline);
  model.passInEventHandler(&handler);
  model.resize(vertex_count, 0);
  for (int v = 0; v < vertex_count; ++v) model.setRowBounds(v, -COIN_DBL_MAX, 1);

  const int first_set = static_cast<int>(ceilings.size());
  std::vector<CoinBigIndex> places(first_set + 1);
  std::iota(places.begin(), places.end(), 0);
  model.addColumns(first_set, nullptr, nullptr, ceilings.data(), places.data(), places.data(),
                   std::vector<double>(first_set, -1).data());
  Basis basis{{}, std::vector<bool>(vertex_count), std::vector<double>(vertex_count)};
  std::vector<std::size_t> loaded;
  std::vector<bool> is_loaded(columns.size(), false);
  while (true) {
    std::vector<std::size_t> entering;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (is_loaded[j]) continue;
      is_loaded[j] = loaded.empty() ? j >= guide.weights.size() ||
                                          guide.weights[j] > tuning::master::kNegligibleWeight ||
                                          column_slack(columns[j], guide.prices) < 1
                                    : column_slack(columns[j], basis.prices) < -100 * kTolerance;
      if (is_loaded[j]) entering.push_back(j);
    }
    if (entering.empty()) break;
    append_columns(model, columns, entering);
    loaded.insert(loaded.end(), entering.begin(), entering.end());
    // primal(), unlike initialSolve(), leaves the signal handlers alone.
    model.primal();
    if (!model.isProvenOptimal()) return std::nullopt;
    for (int v = 0; v < vertex_count; ++v) basis.prices[v] = -model.dualRowSolution()[v];
  }

  for (std::size_t i = 0; i < loaded.size(); ++i) {
    if (model.primalColumnSolution()[first_set + i] > 10 * kTolerance)
      basis.support.push_back(loaded[i]);
  }
  for (int v = 0; v < vertex_count && !loaded.empty(); ++v) {
    const bool is_in_excess = v < first_set && model.primalColumnSolution()[v] > 10 * kTolerance;
    basis.is_binding[v] = model.getRowStatus(v) != ClpSimplex::basic && !is_in_excess;
  }
  return basis;
}

}  // namespace clustercert
