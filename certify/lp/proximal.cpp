#include "certify/lp/proximal.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"

namespace clustercert {
namespace {

constexpr auto kNoColumn = std::numeric_limits<std::uint32_t>::max();

}  // namespace

ProximalMaster::ProximalMaster(const Instance& instance, Ceilings ceilings,
                               std::vector<Column> columns, MasterSolution start)
    : pool_(instance),
      ceilings_(std::move(ceilings)),
      unit_(typical_weight(instance)),
      solution_{{}, std::move(start.prices), start.price_total},
      rows_(instance.vertex_count()) {
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (add(std::move(columns[j])) && j < start.weights.size())
      solution_.weights.back() = start.weights[j];
  }
}

bool ProximalMaster::add(Column column) {
  if (!pool_.add(std::move(column))) return false;
  solution_.weights.push_back(0);
  return true;
}

void ProximalMaster::prune() {
  std::vector<bool> stays(columns().size());
  std::size_t kept = 0;
  for (std::size_t j = 0; j < stays.size(); ++j) {
    const double weight = solution_.weights[j];
    stays[j] = weight > 0 || column_slack(columns()[j], solution_.prices) < unit_;
    if (stays[j]) solution_.weights[kept++] = weight;
  }
  solution_.weights.resize(kept);
  pool_.keep(stays);
}

std::vector<double> ProximalMaster::loads() const {
  std::vector<double> sums(rows_.size());
  for (std::size_t j = 0; j < columns().size(); ++j) {
    if (solution_.weights[j] == 0) continue;
    for (const Vertex member : columns()[j].members) sums[member] += solution_.weights[j];
  }
  return sums;
}

void ProximalMaster::select(double penalty) {
  last_penalty_ = penalty;
  const std::vector<double> sums = loads();
  for (std::size_t v = 0; v < rows_.size(); ++v) {
    const double price = solution_.prices[v];
    // High prices have further to go.
    const auto own = static_cast<float>(penalty * unit_ * std::sqrt(1 + price / unit_));
    rows_[v] = {price + own * (sums[v] - 1), own,
                ceilings_.empty() ? HUGE_VALF : static_cast<float>(ceilings_[v])};
  }
  const std::vector<double>& weights = solution_.weights;
  std::vector<std::uint32_t> heaviest(rows_.size(), kNoColumn);
  for (std::uint32_t j = 0; j < weights.size(); ++j) {
    if (weights[j] == 0) continue;
    for (const Vertex v : columns()[j].members) {
      if (heaviest[v] == kNoColumn || weights[j] > weights[heaviest[v]]) heaviest[v] = j;
    }
  }
  steps_.clear();
  entries_.clear();
  for (std::uint32_t j = 0; j < weights.size(); ++j) {
    if (weights[j] > 0 ||
        column_slack(columns()[j], solution_.prices) < tuning::master::kActiveSlack * unit_)
      add_step(j, heaviest);
  }
}

void ProximalMaster::add_step(std::uint32_t index, std::span<const std::uint32_t> heaviest) {
  const Column& column = columns()[index];
  const VertexSet& members = column.members;
  const auto inverse_norm = [&](std::size_t first) {
    float norm = 0;
    for (std::size_t i = first; i < entries_.size(); ++i) norm += rows_[entries_[i]].penalty;
    return 1 / norm;
  };
  Step step{entries_.size(),
            index,
            kNoColumn,
            static_cast<std::int32_t>(members.size()),
            0,
            0,
            0,
            0,
            static_cast<double>(column.gain),
            0};
  entries_.insert(entries_.end(), members.begin(), members.end());
  step.inverse_norm = inverse_norm(step.first_entry);

  // Boyer and Moore's vote, for the column that is heaviest at most members.
  std::uint32_t partner = kNoColumn;
  int lead = 0;
  for (const Vertex v : members) {
    if (lead == 0) partner = heaviest[v];
    lead += heaviest[v] == partner ? 1 : -1;
  }
  if (members.size() >= tuning::master::kSmallestTrader && partner != kNoColumn &&
      partner != index) {
    const std::size_t mark = entries_.size();
    const Column& other = columns()[partner];
    std::ranges::set_difference(members, other.members, std::back_inserter(entries_));
    step.extra = static_cast<std::int32_t>(entries_.size() - mark);
    std::ranges::set_difference(other.members, members, std::back_inserter(entries_));
    step.lacking = static_cast<std::int32_t>(entries_.size() - mark) - step.extra;
    if (step.extra + step.lacking < step.size) {
      step.partner = partner;
      step.inverse_trade_norm = inverse_norm(mark);
      step.trade_gain = static_cast<double>(column.gain - other.gain);
    } else {
      entries_.resize(mark);
    }
  }
  steps_.push_back(step);
}

double ProximalMaster::price_of(std::span<const Vertex> vertices) const {
  double sum = 0;
  for (const Vertex v : vertices)
    sum += std::min<double>(std::max(rows_[v].pressure, 0.0), rows_[v].ceiling);
  return sum;
}

void ProximalMaster::shift(std::span<const Vertex> vertices, double weight) {
  for (const Vertex v : vertices) rows_[v].pressure += weight * rows_[v].penalty;
}

void ProximalMaster::sweep() {
  std::vector<double>& weights = solution_.weights;
  for (const Step& step : steps_) {
    double& weight = weights[step.column];
    const std::span members(entries_.data() + step.first_entry, step.size);
    if (step.partner != kNoColumn) {
      const std::span extra(members.data() + step.size, step.extra);
      const std::span lacking(extra.data() + step.extra, step.lacking);
      const double slope = step.trade_gain - price_of(extra) + price_of(lacking);
      const double trade =
          std::min(std::max(slope * step.inverse_trade_norm, -weight), weights[step.partner]);
      if (trade != 0) {
        weight += trade;
        weights[step.partner] -= trade;
        shift(extra, trade);
        shift(lacking, -trade);
      }
      if (weight == 0 && weights[step.partner] > 0) continue;
    }
    const double change = std::max(-weight, (step.gain - price_of(members)) * step.inverse_norm);
    if (change == 0) continue;
    weight += change;
    shift(members, change);
  }
}

void ProximalMaster::solve(int rounds, double penalty, const Deadline& deadline) {
  for (int round = 0; round < rounds && !deadline.passed(); ++round) {
    if (round % tuning::master::kRoundsPerSelection == 0) select(penalty);
    for (int i = 0; i < tuning::master::kSweepsPerRound; ++i) sweep();
    for (Vertex v = 0; v < rows_.size(); ++v) {
      const double next = price_of({&v, 1});
      rows_[v].pressure += next - std::exchange(solution_.prices[v], next);
    }
  }
  solution_.price_total = std::accumulate(solution_.prices.begin(), solution_.prices.end(), 0.0);
}

std::vector<double> ProximalMaster::covering_prices(const Deadline& deadline) {
  select(last_penalty_);
  for (int i = 0; i < tuning::master::kFinalSweeps && !deadline.passed(); ++i) sweep();
  std::vector<double> prices(rows_.size());
  for (Vertex v = 0; v < rows_.size(); ++v) prices[v] = price_of({&v, 1});
  const auto room = [&](Vertex v) {
    return ceilings_.empty() ? 1 : std::max(0.0, ceilings_[v] - prices[v]);
  };
  for (const Column& column : columns()) {
    const double slack = column_slack(column, prices);
    if (slack >= 0) continue;
    double total = tuning::master::kLeastRoom;
    for (const Vertex v : column.members) total += room(v);
    for (const Vertex v : column.members) prices[v] -= slack * room(v) / total;
  }
  return prices;
}

double ProximalMaster::feasible_gain() const {
  const std::vector<double> sums = loads();
  double gain = 0;
  for (std::size_t j = 0; j < columns().size(); ++j) {
    if (solution_.weights[j] == 0) continue;
    double worst = 1;
    for (const Vertex v : columns()[j].members) worst = std::max(worst, sums[v]);
    gain += static_cast<double>(columns()[j].gain) * solution_.weights[j] / worst;
  }
  return gain;
}

}  // namespace clustercert
