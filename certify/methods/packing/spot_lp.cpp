// An edge costs the program what it may pack there: spare capacity, and what the rows have
// released. So an edge that other conflicts fill looks free. If the program lengthens it, those
// conflicts become slack, are released in turn, and the spot grows.
//
// Capacities are handed over in shares near the spot's own blame. That keeps the program well
// scaled whatever the weights are, and a spot with a tiny blame corrects the rounding errors of a
// larger one, as in iterative refinement.
#include "certify/methods/packing/spot_lp.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "certify/base/tuning.hpp"
#include "certify/lp/stop_at_deadline.hpp"

namespace clustercert::packing {
namespace {

/// The first share over the blame, and each further one over the last.
constexpr Weight kShareGrowth = 32;
/// What the blame is in the program. With Clp's tolerance that resolves eleven digits of it.
constexpr double kScaledBlame = 128;
constexpr double kDualTolerance = 1e-9;
/// Lengths closer than this count as equal.
constexpr double kLengthTolerance = 1e-6;
/// What the simplex method leaves in a length that should be an integer.
constexpr double kPrimalError = 1e-9;

}  // namespace

void SpotWorkspace::grow() {
  const Edge count = ledger.graph().edge_count();
  for (auto edge = static_cast<Edge>(lengths.size()); edge < count; ++edge) {
    lengths.emplace_back();
    refresh(edge);
  }
  variable_of.resize(count, -1);
  is_settled.resize(count);
  has_failed.resize(count);
  row_of.resize(ledger.conflicts().size(), -1);
}

void SpotWorkspace::refresh(Edge edge) {
  const auto spare = static_cast<double>(ledger.spare(edge));
  lengths[edge] =
      ledger.mistakes()[edge] ? 1 : -spare / static_cast<double>(1 + ledger.capacity(edge));
}

SpotLp::SpotLp(SpotWorkspace& workspace, std::span<const Edge> mistakes, std::size_t most_rows)
    : workspace_(workspace),
      ledger_(workspace.ledger),
      most_rows_(most_rows),
      model_(std::make_unique<ClpSimplex>()) {
  model_->setLogLevel(0);
  model_->scaling(0);
  model_->setDualTolerance(kDualTolerance);
  // Clp's code for: perturb the costs only once it stalls.
  constexpr int kPerturbWhenStalling = 100;
  model_->setPerturbation(kPerturbWhenStalling);
  for (const Edge edge : mistakes) {
    scale_ = std::max(scale_, ledger_.blame(edge));
    workspace_.is_settled[edge] = false;
  }
  for (const Edge edge : mistakes) load_variable(edge);
}

SpotLp::~SpotLp() {
  for (const Row& row : rows_) workspace_.row_of[row.conflict] = -1;
  for (const Variable& variable : variables_) {
    workspace_.variable_of[variable.edge] = -1;
    workspace_.refresh(variable.edge);
  }
}

double SpotLp::noise() const { return kDualTolerance * static_cast<double>(scale_); }

Weight SpotLp::next_share(Weight so_far, Weight whole) const {
  const Weight base = std::max(so_far, scale_);
  return base > whole / kShareGrowth ? whole : base * kShareGrowth;
}

SpotLp::Variable& SpotLp::load_variable(Edge edge) {
  std::int32_t& index = workspace_.variable_of[edge];
  if (index >= 0) return variables_[index];
  index = static_cast<std::int32_t>(variables_.size());
  if (!ledger_.mistakes()[edge])
    return variables_.emplace_back(Variable{edge, next_share(0, ledger_.spare(edge))});
  if (absorbs_ && !workspace_.is_settled[edge]) waiting_.push_back(edge);
  return variables_.emplace_back(Variable{edge});
}

SpotLp::Row& SpotLp::load_row(std::int32_t conflict) {
  std::int32_t& index = workspace_.row_of[conflict];
  if (index >= 0) return rows_[index];
  index = static_cast<std::int32_t>(rows_.size());
  const std::int32_t demand = ledger_.conflicts().demand(conflict);
  for (const Edge edge : ledger_.conflicts().edges(conflict)) {
    // A bound that binds would let the amounts overload the edge, which pays for a star.
    double& upper = load_variable(edge).upper;
    if (demand > 1) upper = std::max<double>(upper, demand + 1);
  }
  return rows_.emplace_back(Row{conflict});
}

/// Returns how much more it has released.
Weight SpotLp::release(std::int32_t conflict) {
  Row& row = load_row(conflict);
  const Weight more = next_share(row.released, ledger_.conflicts().amount(conflict)) - row.released;
  row.released += more;
  for (const Edge edge : ledger_.conflicts().edges(conflict)) load_variable(edge).released += more;
  return more;
}

void SpotLp::load(std::span<const std::int32_t> conflicts) {
  for (const std::int32_t conflict : conflicts) release(conflict);
}

void SpotLp::absorb_waiting() {
  // The rest of the rows are for the conflicts that the program will need.
  for (std::size_t next = 0; next < waiting_.size() && rows_.size() < most_rows_ / 4; ++next) {
    const Edge edge = absorbed_.emplace_back(waiting_[next]);
    workspace_.is_settled[edge] = true;
    load_variable(edge).offered = next_share(0, ledger_.spare(edge));
    ledger_.for_each_at(edge, [&](std::int32_t conflict) {
      if (ledger_.conflicts().amount(conflict) > 0 && ledger_.excess(conflict) > 0)
        release(conflict);
    });
  }
  waiting_.clear();
}

void SpotLp::update_model(std::span<const Fixing> fixings) {
  const auto columns = static_cast<int>(variables_.size());
  if (const int count = columns - model_->numberColumns(); count > 0) {
    const std::vector<CoinBigIndex> no_entries(count + 1);
    model_->addColumns(count, nullptr, nullptr, nullptr, no_entries.data(), nullptr, nullptr);
  }
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> entries;
  std::vector<double> demands;
  for (const Row& row : std::span(rows_).subspan(model_->numberRows())) {
    for (const Edge edge : ledger_.conflicts().edges(row.conflict))
      entries.push_back(workspace_.variable_of[edge]);
    starts.push_back(static_cast<CoinBigIndex>(entries.size()));
    demands.push_back(ledger_.conflicts().demand(row.conflict));
  }
  if (!demands.empty()) {
    model_->addRows(static_cast<int>(demands.size()), demands.data(), nullptr, starts.data(),
                    entries.data(), std::vector<double>(entries.size(), 1).data());
  }
  const double factor = kScaledBlame / static_cast<double>(scale_);
  for (int j = 0; j < columns; ++j) {
    const auto [edge, offered, released, upper] = variables_[j];
    model_->setObjectiveCoefficient(j, factor * static_cast<double>(offered + released));
    model_->setColumnBounds(j, 0, upper);
  }
  // A high cost stands for the bound 0, so that no case is infeasible and each has its amounts.
  constexpr double kPenalty = kScaledBlame * kShareGrowth * kShareGrowth;
  for (const auto [edge, is_mistake] : fixings) {
    const int j = workspace_.variable_of[edge];
    if (is_mistake) model_->setColumnLower(j, 1);
    if (!is_mistake) model_->setObjectiveCoefficient(j, model_->objective()[j] + kPenalty);
  }
}

bool SpotLp::run_simplex(std::span<const Fixing> fixings, const Deadline& deadline) {
  update_model(fixings);
  const double factor = kScaledBlame / static_cast<double>(scale_);
  const double* lengths = model_->columnLower();
  if (!rows_.empty()) {
    // In arcs of a search, by measurement: a call's fixed work, and that of a pivot.
    const std::size_t size = rows_.size() + variables_.size() + model_->getNumElements() / 8;
    const std::size_t per_pivot = 100 + size / 2;
    workspace_.work += 3000 + 20 * size;
    if (workspace_.work >= workspace_.work_limit) return false;
    constexpr std::size_t kMostPivotsPerRow = 5;
    model_->setMaximumIterations(
        static_cast<int>(std::min(100 + kMostPivotsPerRow * rows_.size(),
                                  1 + (workspace_.work_limit - workspace_.work) / per_pivot)));
    const StopAtDeadline stop(deadline);
    model_->passInEventHandler(&stop);
    model_->dual();
    workspace_.work += per_pivot * model_->numberIterations();
    if (!model_->isProvenOptimal()) return false;
    lengths = model_->primalColumnSolution();
  }

  deficit_ = 0;
  for (std::size_t j = 0; j < variables_.size(); ++j) {
    const auto [edge, offered, released, upper] = variables_[j];
    const bool is_mistake = ledger_.mistakes()[edge];
    // A fixed edge costs so much that the least error in its length would count.
    const double nearest = std::round(lengths[j]);
    const double length = std::abs(lengths[j] - nearest) < kPrimalError ? nearest : lengths[j];
    deficit_ += (is_mistake ? static_cast<double>(offered + released) : 0) -
                length * model_->objective()[j] / factor;
    workspace_.refresh(edge);
    if (is_mistake || lengths[j] > kLengthTolerance) workspace_.lengths[edge] = lengths[j];
  }
  changes_.clear();
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const double amount = std::clamp(model_->dualRowSolution()[i] / factor, 0.0,
                                     static_cast<double>(Instance::kMaxTotalWeight));
    const Weight change = std::llround(amount) - rows_[i].released;
    if (change != 0) changes_.emplace_back(rows_[i].conflict, change);
  }
  return true;
}

double SpotLp::length_of(std::int32_t conflict) const {
  double total = 0;
  for (const Edge edge : ledger_.conflicts().edges(conflict))
    total += std::max(0.0, workspace_.lengths[edge]);
  return total;
}

/// Charges the program for what its longer edges cost outside it. Returns whether there was any.
bool SpotLp::release_obstacles() {
  bool has_changed = false;
  // Rows load more variables, which have no lengths yet.
  const std::size_t count = variables_.size();
  for (std::size_t j = 0; j < count; ++j) {
    const Edge edge = variables_[j].edge;
    if (ledger_.mistakes()[edge] || workspace_.lengths[edge] <= kLengthTolerance) continue;
    if (Weight& offered = variables_[j].offered; offered < ledger_.spare(edge)) {
      offered = next_share(offered, ledger_.spare(edge));
      has_changed = true;
      continue;
    }
    Weight wanted = next_share(variables_[j].released, Instance::kMaxTotalWeight);
    ledger_.for_each_at(edge, [&](std::int32_t conflict) {
      const std::int32_t row = workspace_.row_of[conflict];
      if (wanted <= 0 ||
          ledger_.conflicts().amount(conflict) == (row < 0 ? 0 : rows_[row].released))
        return;
      const int mistakes = ledger_.conflicts().demand(conflict) + ledger_.excess(conflict);
      workspace_.work += ledger_.conflicts().edges(conflict).size();
      if (length_of(conflict) <= mistakes + kLengthTolerance) return;
      wanted -= release(conflict);
      has_changed = true;
    });
  }
  return has_changed;
}

/// The clustering violates nothing, so a violated conflict has a mistake that has become shorter.
bool SpotLp::separate(const Deadline& deadline) {
  constexpr double kLeastViolation = 1e-4;
  const std::size_t rows_before = rows_.size();
  std::vector<Conflict> found;
  std::vector<Edge> starts;
  for (const Variable& variable : variables_) {
    const Edge edge = variable.edge;
    if (ledger_.mistakes()[edge] && workspace_.lengths[edge] < 1 - kLeastViolation)
      starts.push_back(edge);
  }
  // The ledger's own conflicts need no search.
  for (const Edge edge : starts) {
    int wanted = tuning::closing::kKnownPerMistake;
    ledger_.for_each_at(edge, [&](std::int32_t conflict) {
      if (wanted == 0 || workspace_.row_of[conflict] >= 0) return;
      workspace_.work += ledger_.conflicts().edges(conflict).size();
      if (length_of(conflict) >= ledger_.conflicts().demand(conflict) - kLeastViolation) return;
      release(conflict);
      --wanted;
    });
  }
  if (rows_.size() > rows_before) return true;
  // A search that finds nothing reads a whole cluster, and mostly finds nothing again.
  const auto unlikely = std::stable_partition(
      starts.begin(), starts.end(), [this](Edge edge) { return !workspace_.has_failed[edge]; });
  // Once the searches have read a part of the graph, it pays to find out where they may stop.
  constexpr std::size_t kEdgesPerArcRead = 16;
  std::optional<Reach> reach;
  workspace_.search.use(nullptr);
  SearchTerms terms{workspace_.lengths, kLeastViolation, tuning::closing::kStepPenalty,
                    ledger_.graph().searched_edge_count() / kEdgesPerArcRead};
  const auto search_at = [&](Edge start) {
    workspace_.work +=
        workspace_.search.run(start, terms, [&](const Conflict& own) { found.push_back(own); });
  };
  const std::size_t work_before = workspace_.work;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    if (start == unlikely && !found.empty()) break;
    if (workspace_.work >= workspace_.work_limit || deadline.passed()) return true;
    const std::size_t before = found.size();
    search_at(*start);
    if (found.size() == before && workspace_.work - work_before >= terms.budget) {
      workspace_.search.use(&reach.emplace(ledger_.graph(), workspace_.lengths));
      workspace_.work += std::exchange(terms.budget, SearchTerms().budget);
      search_at(*start);
    }
    workspace_.has_failed[*start] = found.size() == before;
  }
  for (Conflict& conflict : found) {
    const std::int32_t index = ledger_.add(conflict);
    workspace_.grow();
    load_row(index);
  }
  return rows_.size() > rows_before;
}

bool SpotLp::solve(std::span<const Fixing> fixings, double enough, const Deadline& deadline) {
  absorbs_ = fixings.empty();
  while (true) {
    absorb_waiting();
    if (rows_.size() > most_rows_ || deadline.passed() || !run_simplex(fixings, deadline))
      return false;
    if (deficit_ <= std::max(enough, noise())) return true;
    const bool has_released = release_obstacles();
    if (!separate(deadline) && !has_released) return true;
    if (workspace_.work >= workspace_.work_limit) return false;
  }
}

std::vector<Edge> SpotLp::fractional_edges() const {
  std::vector<Edge> edges;
  for (const Variable& variable : variables_) {
    const double own = length(variable.edge);
    if (std::min(own, 1 - own) > kLengthTolerance) edges.push_back(variable.edge);
  }
  return edges;
}

std::vector<Edge> SpotLp::flipped_edges() const {
  std::vector<Edge> edges;
  for (const Variable& variable : variables_) {
    if ((length(variable.edge) > 0.5) != ledger_.mistakes()[variable.edge])
      edges.push_back(variable.edge);
  }
  return edges;
}

}  // namespace clustercert::packing
