#include <algorithm>
#include <cmath>

#include "certify/report/chart.hpp"
#include "certify/report/sections.hpp"
#include "core/program/summary.hpp"

namespace clustercert::html {
namespace {

/// The early values are often far off, and would squeeze the end into one line. So the axis reaches
/// only a few times the last distance beyond the last values.
Axis range_around_end(const Chart::Points& found, const Chart::Points& proven) {
  constexpr double kReach = 6;
  // The ticks have four digits.
  constexpr double kLeastShareOfValue = 1e-3;
  constexpr double kPadding = 0.06;
  const auto [low, high] = std::minmax(found.back().second, proven.back().second);
  Axis all{low, high};
  double distance = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [less, more] = std::minmax(found[i].second, proven[i].second);
    all = {std::min(all.low, less), std::max(all.high, more)};
    if (less < more) distance = more - less;
  }
  const double least = kLeastShareOfValue * std::abs(high);
  const double reach = kReach * std::max(distance, least);
  const Axis near{std::max(all.low, low - reach), std::min(all.high, high + reach)};
  const double padding = std::max(kPadding * (near.high - near.low), kReach * least / 2);
  return {near.low - padding, near.high + padding};
}

}  // namespace

Markup history_figure(const Answer& answer) {
  const InstanceFile& graph = answer.graph();
  const Solution& solution = answer.solution();
  const bool is_modularity = answer.is_for_modularity();
  Chart::Points found;
  Chart::Points proven;
  for (const Progress& now : solution.history) {
    const mpq_class value = is_modularity ? modularity_at(graph, now.cost / graph.unit) : now.cost;
    const mpq_class bound =
        is_modularity ? modularity_bound(graph, now.lower_bound / graph.unit) : now.lower_bound;
    found.emplace_back(now.seconds, value.get_d());
    proven.emplace_back(now.seconds, bound.get_d());
  }
  const auto is_flat = [](const Chart::Points& line) {
    return line.empty() || line.front().second == line.back().second;
  };
  if (is_flat(found) && is_flat(proven)) return {};
  const Axis range = range_around_end(found, proven);
  if (!std::isfinite(range.high - range.low)) return {};

  const std::string objective = is_modularity ? "modularity" : "cost";
  Chart chart(460, 240, {0, 1.02 * proven.back().first}, range);
  chart.add_steps(found, "orange");
  chart.add_steps(proven, "blue dashed");
  return figure(
      "history", is_modularity ? "Modularity and bound over time" : "Cost and bound over time",
      chart.drawn("seconds", objective) +
          line_legend(
              {{"orange", objective},
               {"blue dashed", is_modularity ? "proven upper bound" : "proven lower bound"}}),
      "The optimum lies between the two lines.");
}

}  // namespace clustercert::html
