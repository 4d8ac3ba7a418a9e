#include <algorithm>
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

std::string note_on_panels(std::size_t count) {
  return count > kMostPanels ? " Only the first " + count_text(kMostPanels) + " are drawn." : "";
}

Markup chances_figure(const RoundingRule& rule) {
  Markup panels;
  for (std::size_t r = 0; r < std::min(rule.rules.size(), kMostPanels); ++r) {
    Chart chart(230, 190, {0, 1}, {0, 1});
    for (const bool is_positive : {false, true}) {
      const std::string colour = is_positive ? "blue" : "orange";
      chart.add_line(curve_of(rule, rule.rules[r].p0, is_positive), colour + " dashed");
      chart.add_line(curve_of(rule, rule.rules[r].p1, is_positive), colour);
    }
    panels += chart.drawn("weight " + figure_text(rule.rules[r].weight.get_d(), 3));
  }
  return figure(
      "chances", "The pivot rules", tag("div", "panels", panels) + sign_legend(),
      "The chance that a vertex joins the pivot, against the pair's value y: solid inside the "
      "sampled set, and dashed outside." +
          note_on_panels(rule.rules.size()));
}

Markup squares_figure(const RoundingRule& rule) {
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
    Chart chart(230, 190, {0, 1}, range);
    chart.add_line(curves[0], "orange");
    chart.add_line(curves[1], "blue");
    panels += chart.drawn(kKinds[static_cast<int>(square.kind)]);
  }
  return figure("squares", "The squares", tag("div", "panels", panels) + sign_legend(),
                rule.squares.empty() ? "The rule has none."
                                     : "Each function f times the root of its weight, against y." +
                                           note_on_panels(rule.squares.size()));
}

std::string piece_name(const Piece& piece) {
  return (piece.is_positive ? "+ " : "− ") + figure_text(piece.from.get_d()) + " to " +
         figure_text(piece.to.get_d());
}

const char* slack_style(double slack) {
  if (!(slack >= -kNoSlack)) return "red";
  return slack < kNoSlack ? "purple"
         : slack < 1e-3   ? "orange"
         : slack < 1e-2   ? "blue"
         : slack < 0.1    ? "sky"
                          : "pale";
}

Markup tightest_table(const RoundingRule& rule, std::vector<BoxSlack> boxes) {
  constexpr std::size_t kRows = 10;
  std::erase_if(boxes, [](const BoxSlack& box) { return !(std::abs(box.slack) >= kNoSlack); });
  std::ranges::stable_sort(boxes, {}, &BoxSlack::slack);
  boxes.resize(std::min(boxes.size(), kRows));
  Markup rows = table_row({"first piece", "second", "third", "y", "t", "D − V"}, "th");
  for (const auto& [pieces, y, t, slack] : boxes) {
    rows += table_row({piece_name(rule.pieces[pieces[0]]), piece_name(rule.pieces[pieces[1]]),
                       piece_name(rule.pieces[pieces[2]]),
                       figure_text(y[0]) + ", " + figure_text(y[1]) + ", " + figure_text(y[2]),
                       figure_text(t), figure_text(slack, 2)});
  }
  return tag("table", rows);
}

Markup slack_figures(const RoundingRule& rule) {
  const std::string heading = "The least slack in each box";
  const int count = static_cast<int>(rule.pieces.size());
  if (count > kMostPieces)
    return figure("slack", heading, {}, "The rule has too many boxes to draw.");
  const int samples = std::clamp(400 / count, 4, 33);
  const std::vector<BoxSlack> boxes = least_slacks(rule, samples);
  std::vector<Cells> sheets(count);
  for (const BoxSlack& box : boxes)
    sheets[box.pieces[0]].add(box.pieces[2], box.pieces[1], slack_style(box.slack));

  constexpr int kColumns = 7;
  constexpr double kPitch = 136;
  constexpr double kSheet = 120;
  Markup all;
  for (int first = 0; first < count; ++first) {
    const int row = first / kColumns;
    const double left = 1 + kPitch * (first % kColumns);
    const double top = 1 + (kPitch + 14) * row;
    all += sheets[first].drawn(left, top, kSheet / count) +
           svg_box(left, top, kSheet, kSheet, "grid") +
           svg_text(left + kSheet / 2, top + kSheet + 15, "middle", piece_name(rule.pieces[first]));
  }
  const int rows = (count + kColumns - 1) / kColumns;
  const Markup key = legend({{"red", "negative"},
                             {"purple", "0"},
                             {"orange", "under 0.001"},
                             {"blue", "under 0.01"},
                             {"sky", "under 0.1"},
                             {"pale", "more"}});
  return Markup::element(
             "div", {{"style", "grid-column: 1 / -1"}},
             figure("slack", heading,
                    svg(kPitch * kColumns, (kPitch + 14) * rows, heading, all) + key,
                    "A box is three pieces. Each panel has one first piece, with the second "
                    "running down and "
                    "the third across; blank boxes hold no feasible triangle. D − V is sampled in "
                    "floating point at " +
                        count_text(samples) +
                        " values across each piece; the proof does not rest on this.")) +
         figure("tightest", "The tightest boxes", tightest_table(rule, boxes),
                "Boxes whose least sample is 0 are left out. Every rule has some.");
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
      result.summary,
      html::chances_figure(rule) + html::squares_figure(rule) + html::slack_figures(rule));
}

}  // namespace clustercert
