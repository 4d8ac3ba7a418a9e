#include "certify/report/chart.hpp"

#include <algorithm>
#include <cmath>

namespace clustercert::html {
namespace {

constexpr double kTopMargin = 10;
constexpr double kRightMargin = 16;
constexpr double kBottomMargin = 40;
constexpr double kTitleMargin = 18;

/// About `wanted` multiples of 1, 2 or 5 times a power of ten.
std::vector<double> ticks_of(const Axis& axis, double wanted) {
  const double rough = (axis.high - axis.low) / wanted;
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power   ? 10
                               : rough > 2 * power ? 5
                               : rough > power     ? 2
                                                   : 1);
  std::vector<double> ticks;
  if (!std::isnormal(step)) return ticks;
  for (auto i = std::llround(std::ceil(axis.low / step - 1e-9)); i <= axis.high / step + 1e-9; ++i)
    ticks.push_back(i * step);
  return ticks;
}

std::string tick_text(double value) {
  return value >= 1000 && value < 1e12 ? count_text(std::llround(value)) : figure_text(value);
}

Axis widened(Axis axis) { return axis.high > axis.low ? axis : Axis{axis.low, axis.low + 1}; }

std::string path_step(const char* command, double x, double y) {
  return command + figure_text(x) + " " + figure_text(y);
}

Markup grid_line(double x, double y, double to_x, double to_y) {
  return Markup::element("path", {{"class", "grid"}, {"d", segment_path({x, y}, {to_x, to_y})}});
}

}  // namespace

double text_width(std::string_view text) {
  // Digits of a wide font. A character of two bytes is about as wide, and one of three wider.
  constexpr double kCharacterWidth = 7.6;
  double width = 0;
  for (const unsigned char byte : text)
    width += byte < 0x80 ? kCharacterWidth : kCharacterWidth / 2;
  return width;
}

Markup svg(double width, double height, const std::string& description, const Markup& content) {
  return Markup::element(
      "svg",
      {{"viewBox", path_step("0 0 ", width, height)}, {"role", "img"}, {"aria-label", description}},
      content);
}

Markup svg_text(double x, double y, const std::string& anchor, const std::string& text) {
  return Markup::element(
      "text", {{"x", figure_text(x)}, {"y", figure_text(y)}, {"text-anchor", anchor}}, text);
}

Markup svg_box(double x, double y, double width, double height, const std::string& style) {
  return Markup::element("rect", {{"class", style},
                                  {"x", figure_text(x)},
                                  {"y", figure_text(y)},
                                  {"width", figure_text(width)},
                                  {"height", figure_text(height)}});
}

Markup svg_line(Point from, Point to, const std::string& style, const std::string& hint) {
  return Markup::element("path", {{"class", style}, {"d", segment_path(from, to)}},
                         tag("title", hint));
}

Markup svg_dot(Point centre, double radius, const std::string& hint) {
  return Markup::element(
      "circle",
      {{"cx", figure_text(centre.x)}, {"cy", figure_text(centre.y)}, {"r", figure_text(radius)}},
      tag("title", hint));
}

Markup svg_polygon(const std::vector<Point>& corners, const std::string& style) {
  std::string path;
  for (const auto [x, y] : corners) path += path_step(path.empty() ? "M" : "L", x, y);
  return Markup::element("path", {{"class", style}, {"d", path + "z"}});
}

Markup svg_curve(const Disc& from, const Disc& to, double width, bool has_arrow) {
  constexpr double kBend = 0.12;
  const Point a = from.centre;
  const Point b = to.centre;
  const Point pull{(a.x + b.x) / 2 - kBend * (b.y - a.y), (a.y + b.y) / 2 + kBend * (b.x - a.x)};
  const double head = has_arrow ? 6 + 1.6 * width : 0;
  const Point start = toward(a, pull, from.radius - width / 4);
  const Point tip = toward(b, pull, to.radius - (has_arrow ? 0 : width / 4));
  // A large disc may cover `pull`.
  const Point middle{(start.x + tip.x) / 2 - kBend * (tip.y - start.y),
                     (start.y + tip.y) / 2 + kBend * (tip.x - start.x)};
  const Point end = toward(tip, middle, head);
  const std::string path = path_step("M", start.x, start.y) + path_step("Q", middle.x, middle.y) +
                           path_step(" ", end.x, end.y);
  Markup curve = Markup::element(
      "path", {{"class", "curve"}, {"stroke-width", figure_text(width, 2)}, {"d", path}});
  if (!has_arrow) return curve;
  return curve +
         Markup::element("path", {{"class", "head"}, {"d", arrowhead_path(middle, tip, head)}});
}

std::string arrowhead_path(Point from, Point tip, double length) {
  const Point base = toward(tip, from, length);
  const Point side{0.45 * (tip.y - base.y), 0.45 * (base.x - tip.x)};
  return segment_path(tip, {base.x + side.x, base.y + side.y}) +
         path_step("L", base.x - side.x, base.y - side.y) + "z";
}

Point toward(Point from, Point to, double distance) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const double share = length > 0 ? distance / length : 0;
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

std::string segment_path(Point from, Point to) {
  return path_step("M", from.x, from.y) + path_step("L", to.x, to.y);
}

Markup x_title(double x, double y, const std::string& text) {
  return Markup::element("text",
                         {{"class", "title x"},
                          {"transform", path_step("translate(", x, y) + ")"},
                          {"text-anchor", "middle"}},
                         text);
}

Markup y_title(double x, double y, const std::string& text) {
  return Markup::element("text",
                         {{"class", "title y"},
                          {"transform", path_step("translate(", x, y) + ") rotate(-90)"},
                          {"text-anchor", "middle"}},
                         text);
}

Markup line_legend(const std::vector<std::pair<std::string, std::string>>& entries) {
  Markup all;
  for (const auto& [style, meaning] : entries) {
    const Markup sample =
        Markup::element("svg", {{"viewBox", "0 0 26 10"}, {"aria-hidden", "true"}},
                        Markup::element("path", {{"class", "line " + style}, {"d", "M0 5H26"}}));
    all += tag("span", sample + " " + meaning);
  }
  return tag("div", "legend", all);
}

Chart::Chart(double width, double height, Axis x, Axis y)
    : width_(width), height_(height), x_(widened(x)), y_(widened(y)) {
  for (const double tick : ticks_of(y_, height_ / 36))
    left_margin_ = std::max(left_margin_, kTitleMargin + 8 + text_width(tick_text(tick)));
}

double Chart::left_of(double x) const {
  return left_margin_ + (x - x_.low) / (x_.high - x_.low) * (width_ - left_margin_ - kRightMargin);
}

double Chart::top_of(double y) const {
  return kTopMargin + (y_.high - y) / (y_.high - y_.low) * (height_ - kTopMargin - kBottomMargin);
}

void Chart::add_line(const Points& points, const std::string& style) {
  std::string path;
  for (const auto& [x, y] : points) {
    if (std::isfinite(left_of(x) + top_of(y)))
      path += path_step(path.empty() ? "M" : "L", left_of(x), top_of(y));
  }
  lines_ += Markup::element("path", {{"class", "line " + style}, {"d", path}});
}

void Chart::add_steps(const Points& points, const std::string& style) {
  const auto top_within = [&](double y) { return top_of(std::clamp(y, y_.low, y_.high)); };
  std::string path;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [x, y] = points[i];
    const double before = points[i == 0 ? 0 : i - 1].second;
    const bool was_shown = i > 0 && y_.low <= before && before <= y_.high;
    path += path_step(was_shown ? "L" : "M", left_of(x), top_within(before)) +
            path_step("L", left_of(x), top_within(y));
  }
  lines_ += Markup::element("path", {{"class", "line " + style}, {"d", path}});
}

Markup Chart::drawn(const std::string& x_name, const std::string& y_name) const {
  Markup axes = x_title((left_of(x_.low) + left_of(x_.high)) / 2, height_ - 6, x_name) +
                y_title(12, (top_of(y_.low) + top_of(y_.high)) / 2, y_name);
  for (const double x : ticks_of(x_, width_ / 70)) {
    axes += grid_line(left_of(x), top_of(y_.low), left_of(x), top_of(y_.high)) +
            svg_text(left_of(x), top_of(y_.low) + 16, "middle", tick_text(x));
  }
  for (const double y : ticks_of(y_, height_ / 36)) {
    axes += grid_line(left_of(x_.low), top_of(y), left_of(x_.high), top_of(y)) +
            svg_text(left_margin_ - 6, top_of(y) + 4, "end", tick_text(y));
  }
  return svg(width_, height_, y_name + " against " + x_name, axes + lines_);
}

void Cells::add(int column, int row, const std::string& style, int tenths) {
  std::vector<Run>& runs = runs_[{style, tenths}];
  if (!runs.empty() && runs.back().row == row &&
      runs.back().column + runs.back().length == column) {
    ++runs.back().length;
  } else {
    runs.push_back({column, row, 1});
  }
}

Markup Cells::drawn(double left, double top, double cell_size) const {
  Markup paths;
  for (const auto& [look, runs] : runs_) {
    std::string path;
    for (const auto [column, row, length] : runs) {
      const std::string across = std::to_string(length);
      path.append(path_step("M", column, row))
          .append("h")
          .append(across)
          .append("v1h-")
          .append(across)
          .append("z");
    }
    paths += Markup::element("path", {{"class", "cells " + look.first},
                                      {"opacity", figure_text(look.second / 10.0)},
                                      {"d", path}});
  }
  const std::string placing =
      path_step("translate(", left, top) + ") scale(" + figure_text(cell_size, 6) + ")";
  return Markup::element("g", {{"transform", placing}}, paths);
}

}  // namespace clustercert::html
