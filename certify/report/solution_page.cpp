#include <algorithm>
#include <bit>
#include <cmath>

#include "certify/base/objective.hpp"
#include "certify/report/chart.hpp"
#include "certify/report/matrix_figure.hpp"
#include "certify/report/split_vertices.hpp"
#include "core/model/clusters.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace html {
namespace {

std::string verdict_on(const Solution& solution, std::size_t clusters) {
  const mpq_class& unit = solution.graph.data().unit;
  const Bounds& bounds = solution.bounds;
  const std::string start = "This clustering into " + count_text(clusters) +
                            (clusters == 1 ? " cluster" : " clusters") + " costs " +
                            amount_text(bounds.cost, unit, Rounding::kUp);
  if (solution.is_optimal()) return start + ", and it is optimal.";
  return start + ", and none costs less than " +
         amount_text(bounds.lower_bound, unit, Rounding::kDown) + ": a gap of " +
         gap_text(bounds.cost, bounds.lower_bound) + ".";
}

Markup history_figure(const std::vector<Progress>& history) {
  Chart::Points costs;
  Chart::Points bounds;
  double highest = 0;
  for (const Progress& now : history) {
    for (auto [line, value] :
         {std::pair(&costs, now.cost.get_d()), {&bounds, now.lower_bound.get_d()}}) {
      if (!line->empty()) line->emplace_back(now.seconds, line->back().second);
      line->emplace_back(now.seconds, value);
      highest = std::max(highest, value);
    }
  }
  Chart chart(460, 320, {0, costs.empty() ? 0 : 1.02 * costs.back().first}, {0, 1.05 * highest});
  chart.add_line(costs, "red");
  chart.add_line(bounds, "green");
  return figure("history", "Cost and bound over time",
                chart.drawn("seconds") + legend({{"red", "cost"}, {"green", "proven lower bound"}}),
                "The optimum lies between the two lines.");
}

/// Small sizes get a bar each, and larger ones share bars by powers of two.
Markup sizes_figure(const std::vector<VertexSet>& clusters) {
  constexpr std::size_t kMostSingle = 16;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
  std::size_t most = 1;
  for (const VertexSet& cluster : clusters) {
    const std::size_t size = cluster.size();
    const std::size_t top = size <= kMostSingle ? size : std::bit_ceil(size);
    most = std::max(most, ++counts[{size <= kMostSingle ? size : top / 2 + 1, top}]);
  }
  constexpr double kRow = 20;
  const double left = 14 + 15 * count_text(clusters.empty() ? 1 : clusters[0].size()).size();
  Markup bars;
  double top = 0;
  for (const auto& [range, count] : counts) {
    const double length = std::max(1.0, (390 - left) * count / most);
    const std::string sizes = count_text(range.first) +
                              (range.first == range.second ? "" : "–" + count_text(range.second));
    bars += svg_text(left - 6, top + 14, "end", sizes) +
            svg_box(left, top + 2, length, kRow - 4, "cells blue") +
            svg_text(left + length + 6, top + 14, "start", count_text(count));
    top += kRow;
  }
  return figure("sizes", "Cluster sizes",
                svg(460, top + 4, "The number of clusters of each size", bars),
                "Each bar counts the clusters that have so many vertices.");
}

/// Unlisted pairs all weigh the same, so only the matrix shows those.
Markup overruled_figure(const Solution& solution) {
  constexpr std::size_t kShown = 15;
  const InstanceFile& graph = solution.graph.data();
  if (is_unweighted(graph.instance)) return {};
  std::multimap<Weight, Pair, std::greater<>> costliest;
  for (Vertex v = 0; v < graph.labels.size(); ++v) {
    for (const auto [other, weight] : graph.instance.neighbors(v)) {
      const bool is_joined = solution.clustering[v] == solution.clustering[other];
      if (other < v || (is_joined ? weight >= 0 : weight <= 0)) continue;
      costliest.emplace(std::abs(weight), Pair{v, other, weight});
      if (costliest.size() > kShown) costliest.erase(std::prev(costliest.end()));
    }
  }
  if (costliest.empty()) return {};
  Markup rows = table_row({"vertex", "vertex", "the pair is", "cost"}, "th");
  for (const auto& [cost, pair] : costliest) {
    rows += table_row({shortened(graph.labels[pair.first], 60),
                       shortened(graph.labels[pair.second], 60), pair.weight > 0 ? "cut" : "joined",
                       amount_text(cost * graph.unit, graph.unit, Rounding::kUp)});
  }
  return figure("overruled", "The costliest disagreements", tag("table", rows),
                "Of the pairs that the graph lists. --edits writes all disagreements.");
}

Markup split_row(const Solution& solution, const SplitVertex& split) {
  constexpr std::size_t kNamed = 4;
  const std::int32_t own = solution.clustering[split.vertex];
  Markup bar;
  std::string text;
  double left = 0;
  for (std::size_t i = 0; i < split.shares.size(); ++i) {
    const auto [cluster, weight] = split.shares[i];
    const bool is_alone = cluster == SplitVertex::kAlone;
    if (left < 160)
      bar += svg_box(left, 0, std::max(0.0, 160 * weight - 1), 13,
                     is_alone         ? "cells grey"
                     : cluster == own ? "cells blue"
                                      : "cells orange");
    left += 160 * weight;
    if (i == kNamed) text += ", …";
    if (i >= kNamed) continue;
    text.append(i > 0 ? ", " : "").append(figure_text(100 * weight, 3));
    text += is_alone ? "% alone" : "% with cluster " + std::to_string(cluster + 1);
  }
  return table_row({shortened(solution.graph.label(split.vertex), 60), std::to_string(own + 1),
                    svg(160, 13, text, bar), text});
}

Markup split_figure(const Solution& solution) {
  constexpr std::size_t kShown = 20;
  const std::vector<SplitVertex> split = split_vertices(*solution.primal, solution.clustering);
  const std::string heading = "Vertices that the LP splits";
  if (split.empty())
    return figure("split", heading, {},
                  "The LP solution of this run splits no vertex between clusters.");
  Markup rows = table_row({"vertex", "cluster", "shares", ""}, "th");
  for (std::size_t i = 0; i < std::min(kShown, split.size()); ++i)
    rows += split_row(solution, split[i]);
  return figure(
      "split", heading,
      tag("table", rows) +
          legend({{"blue", "its own cluster"}, {"orange", "another"}, {"grey", "alone"}}),
      "The LP splits " + count_text(split.size()) + " of " +
          count_text(solution.clustering.size()) +
          " vertices, and the most evenly split stand here. Each of the LP's sets counts for the "
          "cluster that has most of its other members. Clusters are numbered as in --clusters.");
}

Markup notes_figure(const InstanceFile& graph) {
  Markup items;
  for (const std::string& note : graph.notes.texts()) items += tag("li", note);
  if (items.source().empty()) return {};
  return figure("notes", "How the graph was read", tag("ul", items),
                "The result is about the graph as it was read.");
}

}  // namespace
}  // namespace html

std::string report_html(const Solution& solution, const PageOptions& options) {
  std::vector<VertexSet> clusters = clusters_of(solution.clustering);
  std::ranges::stable_sort(clusters, std::greater(), &VertexSet::size);
  return html::page(options, html::verdict_on(solution, clusters.size()), solution.summary,
                    html::notes_figure(solution.graph.data()) +
                        html::matrix_figures(solution.graph.data(), clusters) +
                        html::history_figure(solution.history) + html::sizes_figure(clusters) +
                        html::overruled_figure(solution) + html::split_figure(solution));
}

}  // namespace clustercert
