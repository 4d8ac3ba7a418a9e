#include "core/summary.hpp"

#include <array>
#include <cstdio>

#include "core/number_text.hpp"
#include "core/text.hpp"

namespace clustercert {
namespace {

constexpr int kPlaces = 4;

std::string lp_text(const Bounds& bounds) {
  const std::string exact = bounds.lp_lower.get_str();
  if (bounds.lp_lower == bounds.lp_upper && exact.size() <= 24) return "exactly " + exact;
  return "between " + decimal_text(bounds.lp_lower, kPlaces, Rounding::kDown) + " and " +
         decimal_text(bounds.lp_upper, kPlaces, Rounding::kUp);
}

}  // namespace

std::string gap_text(const mpq_class& cost, const mpq_class& lower_bound) {
  const mpq_class gap = cost == 0 ? mpq_class(0) : mpq_class(100 * (cost - lower_bound) / cost);
  return decimal_text(gap, 3, Rounding::kUp) + "%";
}

void report_instance(Report& report, const Instance& instance) {
  report.add_line("graph", counted(instance.vertex_count(), "vertex", "vertices") + ", " +
                               counted(instance.listed_pair_count(), "edge", "edges"));
  report.set_count("vertices", instance.vertex_count());
  report.set_count("edges", instance.listed_pair_count());
}

void report_bounds(Report& report, const Bounds& bounds) {
  const bool optimal = bounds.cost == bounds.lower_bound;
  report.add_line("cost", decimal_text(bounds.cost, kPlaces, Rounding::kUp));
  report.add_line("lower bound", decimal_text(bounds.lower_bound, kPlaces, Rounding::kDown));
  report.add_line("gap", gap_text(bounds.cost, bounds.lower_bound) + (optimal ? " (optimal)" : ""));
  report.add_line("cluster LP", lp_text(bounds));

  report.set_exact("cost", bounds.cost);
  report.set_exact("lp_lower", bounds.lp_lower);
  report.set_exact("lp_upper", bounds.lp_upper);
  report.set_exact("lower_bound", bounds.lower_bound);
  if (bounds.lower_bound != 0) {
    report.set_exact("ratio", bounds.cost / bounds.lower_bound);
  } else if (optimal) {
    report.set_exact("ratio", 1);
  } else {
    report.set_null("ratio");
  }
  report.set_flag("optimal", optimal);
}

void report_time(Report& report, double seconds) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2f s", seconds);
  report.add_line("time", text.data());
  report.set_seconds("seconds", seconds);
}

}  // namespace clustercert
