#include <algorithm>
#include <array>

#include "certify/report/sections.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace html {
namespace {

std::string verdict_on(const Answer& answer) {
  const Solution& solution = answer.solution();
  const InstanceFile& graph = answer.graph();
  const bool has_constraints = !graph.instance.constraints().empty();
  const std::string start = "This clustering into " + count_text(answer.cluster_count()) +
                            (answer.cluster_count() == 1 ? " cluster" : " clusters");
  const std::string none = has_constraints ? ", and none that obeys the constraints"
                           : graph.instance.seeds().empty() ? ", and none"
                                                            : ", and none that parts the seeds";
  if (answer.is_for_modularity()) {
    const mpq_class value = solution.modularity().value();
    const mpq_class most = solution.modularity_upper().value();
    return start + " has modularity " + modularity_text(value) + none +
           (most == value ? " has more."
                          : " has more than " + modularity_text(most, Rounding::kUp) + ".");
  }
  const std::string cost =
      start + " costs " + amount_text(solution.cost(), graph.grain(), Rounding::kUp);
  if (solution.optimal())
    return cost + ", and it is optimal" + (has_constraints ? " under the constraints." : ".");
  return cost + none + " costs less than " +
         amount_text(solution.lower_bound(), graph.grain(), Rounding::kDown) + ": a gap of " +
         gap_text(solution.cost(), solution.lower_bound()) + ".";
}

/// Under modularity that comes first, and the lines about the derived weights are left out.
Facts facts_about(const Answer& answer) {
  Facts facts = facts_of(answer.solution().summary);
  if (!answer.is_for_modularity()) return facts;
  constexpr std::array<std::string_view, 6> kDerived{"cost",       "lower bound", "gap",
                                                     "cluster LP", "covering LP", "cut weight"};
  std::erase_if(facts, [&](const auto& fact) { return std::ranges::count(kDerived, fact.first); });
  std::ranges::stable_sort(facts, {}, [](const auto& fact) { return fact.first != "modularity"; });
  return facts;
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
  using namespace html;
  const Answer answer(solution);
  const Doubts doubts(answer);
  return page(options, verdict_on(answer), facts_about(answer),
              notes_figure(answer.graph()) + network_figure(answer) +
                  largest_table(answer, doubts) + doubtful_table(answer, doubts) +
                  cluster_drawings(answer, doubts) + overruled_table(answer) +
                  constraints_table(answer) + matrix_figures(answer) + history_figure(answer) +
                  sizes_figure(answer) + split_table(answer));
}

}  // namespace clustercert
