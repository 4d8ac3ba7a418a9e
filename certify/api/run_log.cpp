#include "certify/api/run_log.hpp"

#include <cstdio>

#include "certify/base/tuning.hpp"
#include "core/program/summary.hpp"

namespace clustercert {
namespace {

std::string log_seconds(double seconds) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.3f s", seconds);
  return text.data();
}

std::string standing_text(const InstanceFile& graph, const Standing& now) {
  if (graph.is_for_modularity()) return modularity_standing(graph, now.cost, now.lower_bound);
  return "cost " + amount_text(now.cost * graph.unit, graph.grain(), Rounding::kUp) +
         ", lower bound " +
         amount_text(now.lower_bound * graph.unit, graph.grain(), Rounding::kDown);
}

}  // namespace

void RunLog::add(const PhaseRecord& record, double seconds_so_far, const Standing& standing) {
  PhaseRecord& total = totals_[static_cast<int>(record.phase)];
  total.vertices += record.vertices;
  total.seconds += record.seconds;
  total.counts += record.counts;
  const bool is_most_of_graph = 2 * record.vertices > graph_.instance.vertex_count();
  if (record.vertices <= tuning::bids::kLargestSmall && !is_most_of_graph) return;
  write_("at " + log_seconds(seconds_so_far) + ": " + std::string(name_of(record.phase)) + " on " +
         std::to_string(record.vertices) + " vertices, " + log_seconds(record.seconds) +
         record.counts.text() + "; " + standing_text(graph_, standing));
}

void RunLog::write_totals() const {
  for (std::size_t phase = 0; phase < totals_.size(); ++phase) {
    const PhaseRecord& total = totals_[phase];
    if (total.vertices == 0) continue;
    write_("in all: " + std::string(kPhaseNames[phase]) + ", " + log_seconds(total.seconds) +
           total.counts.text());
  }
}

}  // namespace clustercert
