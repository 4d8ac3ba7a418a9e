#include <algorithm>
#include <array>
#include <cmath>

#include "certify/report/chart.hpp"
#include "certify/rules/bernstein/sampled_slack.hpp"
#include "clustercert/rounding.hpp"
#include "core/io/number_text.hpp"

namespace clustercert {
namespace html {
namespace {

constexpr std::size_t kMostPanels = 48;
constexpr std::size_t kMostPieces = 100;
constexpr double kRulePanelWidth = 230;
constexpr double kRulePanelHeight = 190;
constexpr double kSheetWidth = 188;
/// A slack below this is shown as 0. The errors of floating point stay well below it.
constexpr double kNoSlack = 1e-9;

Chart::Points curve_of(const RoundingRule& rule, const PiecewiseFunction& function,
                       bool is_positive) {
  Chart::Points points;
  for (std::size_t i = 0; i < rule.pieces.size(); ++i) {
    const Piece& piece = rule.pieces[i];
    const int steps = function[i].size() > 2 ? 16 : 1;
    for (int step = 0; step <= steps && piece.is_positive == is_positive; ++step) {
      const double y = mpq_class(piece.from + (piece.to - piece.from) * step / steps).get_d();
      points.emplace_back(y, value_at(function[i], y));
    }
  }
  return points;
}

Markup sign_legend() { return legend({{"blue", "positive pairs"}, {"orange", "negative pairs"}}); }

Markup rule_panel(const std::string& heading, const Chart& chart, const std::string& y_name) {
  return tag("div", "drawing", tag("p", heading) + chart.drawn("pair's value y", y_name));
}

std::string note_on_panels(std::size_t count) {
  return count > kMostPanels ? " Only the first " + count_text(kMostPanels) + " are drawn." : "";
}

Markup chances_figure(const RoundingRule& rule) {
  Markup panels;
  for (std::size_t r = 0; r < std::min(rule.rules.size(), kMostPanels); ++r) {
    Chart chart(kRulePanelWidth, kRulePanelHeight, {0, 1}, {0, 1});
    for (const bool is_positive : {false, true}) {
      const std::string colour = is_positive ? "blue" : "orange";
      chart.add_line(curve_of(rule, rule.rules[r].p0, is_positive), colour + " dashed");
      chart.add_line(curve_of(rule, rule.rules[r].p1, is_positive), colour);
    }
    panels += rule_panel(
        "Rule " + count_text(r + 1) + ", weight " + figure_text(rule.rules[r].weight.get_d(), 3),
        chart, "chance to join");
  }
  return figure(
      "chances", "The pivot rules", panel_grid(kRulePanelWidth, panels) + sign_legend(),
      "The chance that a vertex joins the pivot, against the pair's value y: solid inside the "
      "sampled set, and dashed outside." +
          note_on_panels(rule.rules.size()));
}

Markup squares_figure(const RoundingRule& rule) {
  if (rule.squares.empty()) return {};
  constexpr std::array<const char*, 3> kKinds{"cov", "freq", "out"};
  Markup panels;
  for (std::size_t s = 0; s < std::min(rule.squares.size(), kMostPanels); ++s) {
    const Square& square = rule.squares[s];
    std::array curves{curve_of(rule, square.f, false), curve_of(rule, square.f, true)};
    Axis range{0, 0};
    for (Chart::Points& curve : curves) {
      for (auto& [y, value] : curve) {
        value *= std::sqrt(square.weight.get_d());
        range = {std::min(range.low, value), std::max(range.high, value)};
      }
    }
    Chart chart(kRulePanelWidth, kRulePanelHeight, {0, 1}, range);
    chart.add_line(curves[0], "orange");
    chart.add_line(curves[1], "blue");
    panels +=
        rule_panel("Square " + count_text(s + 1) + ", " + kKinds[static_cast<int>(square.kind)],
                   chart, "√weight · f(y)");
  }
  return figure("squares", "The squares", panel_grid(kRulePanelWidth, panels) + sign_legend(),
                "Each function f times the root of its weight, against y." +
                    note_on_panels(rule.squares.size()));
}

std::string piece_name(const Piece& piece) {
  return (piece.is_positive ? "+ " : "− ") + figure_text(piece.from.get_d()) + " to " +
         figure_text(piece.to.get_d());
}

struct SlackLevel {
  double below;
  const char* style;
  const char* meaning;
};

/// In increasing order. A negative slack refutes the rule, so its colour is not on the scale.
constexpr std::array<SlackLevel, 6> kSlackLevels{{{-kNoSlack, "red", "negative"},
                                                  {kNoSlack, "slack0", "0"},
                                                  {1e-3, "slack1", "under 0.001"},
                                                  {1e-2, "slack2", "under 0.01"},
                                                  {1e-1, "slack3", "under 0.1"},
                                                  {HUGE_VAL, "slack4", "0.1 or more"}}};

const char* slack_style(double slack) {
  for (const SlackLevel& level : kSlackLevels) {
    if (!(slack >= level.below)) return level.style;
  }
  return kSlackLevels.back().style;
}

Markup slack_legend() {
  std::vector<std::pair<std::string, std::string>> entries;
  entries.reserve(kSlackLevels.size());
  for (const SlackLevel& level : kSlackLevels) entries.emplace_back(level.style, level.meaning);
  return tag("div", "soft", "The least slack D − V:") + legend(entries);
}

/// The boxes of one first piece. Lines part the pieces of the two signs.
Markup slack_sheet(const RoundingRule& rule, int first, const Cells& cells) {
  constexpr double kLeft = 34;
  constexpr double kTop = 6;
  constexpr double kSide = kSheetWidth - kLeft - 8;
  const std::size_t count = rule.pieces.size();
  const double cell = kSide / count;
  Markup picture = cells.drawn(kLeft, kTop, cell);
  for (std::size_t start = 0, end = 0; start < count; start = end) {
    const bool is_positive = rule.pieces[start].is_positive;
    while (end < count && rule.pieces[end].is_positive == is_positive) ++end;
    const double middle = cell * (start + end) / 2;
    const std::string sign = is_positive ? "+" : "−";
    picture += svg_box(kLeft + cell * start, kTop, cell * (end - start), kSide, "grid") +
               svg_box(kLeft, kTop + cell * start, kSide, cell * (end - start), "grid") +
               svg_text(kLeft + middle, kTop + kSide + 13, "middle", sign) +
               svg_text(kLeft - 4, kTop + middle + 4, "end", sign);
  }
  picture += x_title(kLeft + kSide / 2, kTop + kSide + 27, "third piece") +
             y_title(15, kTop + kSide / 2, "second piece");
  const std::string name = "First: " + piece_name(rule.pieces[first]);
  return tag("div", "drawing", tag("p", name) + svg(kSheetWidth, kTop + kSide + 34, name, picture));
}

Markup tightest_table(const RoundingRule& rule, std::vector<BoxSlack> boxes) {
  constexpr std::size_t kRows = 10;
  std::erase_if(boxes, [](const BoxSlack& box) { return !(std::abs(box.slack) >= kNoSlack); });
  std::ranges::stable_sort(boxes, {}, &BoxSlack::slack);
  if (boxes.empty()) return {};
  boxes.resize(std::min(boxes.size(), kRows));
  Markup rows = table_row({"first piece", "second", "third", "y", "t", "D − V"}, "th");
  for (const auto& [pieces, y, t, slack] : boxes) {
    rows += table_row({piece_name(rule.pieces[pieces[0]]), piece_name(rule.pieces[pieces[1]]),
                       piece_name(rule.pieces[pieces[2]]),
                       figure_text(y[0]) + ", " + figure_text(y[1]) + ", " + figure_text(y[2]),
                       figure_text(t), figure_text(slack, 2)});
  }
  return figure("tightest", "The tightest boxes", tag("table", rows),
                "Boxes whose least sample is 0 are left out. Every rule has some.");
}

Markup slack_figures(const RoundingRule& rule) {
  const int count = static_cast<int>(rule.pieces.size());
  if (count > kMostPieces) return {};
  const int samples = std::clamp(400 / count, 4, 33);
  const std::vector<BoxSlack> boxes = least_slacks(rule, samples);
  std::vector<Cells> sheets(count);
  for (const BoxSlack& box : boxes)
    sheets[box.pieces[0]].add(box.pieces[2], box.pieces[1], slack_style(box.slack));

  Markup all;
  for (int first = 0; first < count; ++first) all += slack_sheet(rule, first, sheets[first]);
  return figure("slack", "The least slack in each box",
                slack_legend() + panel_grid(kSheetWidth, all),
                "A box is three pieces, and each panel has one first piece. Within a sign, y grows "
                "downward and to the right. Blank boxes repeat others, or hold no feasible "
                "triangle. D − V is sampled in floating point at " +
                    count_text(samples) +
                    " values across each piece; the proof does not rest on this.") +
         tightest_table(rule, boxes);
}

std::string verdict_on(const ProofResult& result) {
  const std::string ratio = fraction_with_decimal(result.alpha);
  using enum ProofResult::Outcome;
  if (result.outcome == kProved) return "This rounding rule is proved for the ratio " + ratio + ".";
  return result.outcome == kRefuted
             ? "This rounding rule is refuted for the ratio " + ratio +
                   ": an inequality fails at the witness below."
             : "This rounding rule is neither proved nor refuted for the ratio " + ratio + ".";
}

}  // namespace
}  // namespace html

std::string report_html(const ProofResult& result, const PageOptions& options) {
  const RoundingRule& rule = *result.rule;
  return html::page(
      result.certificate ? options : PageOptions{options.title}, html::verdict_on(result),
      html::facts_of(result.summary),
      html::chances_figure(rule) + html::squares_figure(rule) + html::slack_figures(rule));
}

}  // namespace clustercert
