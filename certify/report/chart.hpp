#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "certify/report/html.hpp"

namespace clustercert::html {

struct Point {
  double x;
  double y;
};

struct Disc {
  Point centre;
  double radius;
};

/// Of text in a picture, in its units.
inline constexpr double kLineHeight = 13;
/// An estimate, since the reader's font is unknown.
double text_width(std::string_view text);

/// `description` is the text that a screen reader gives for the picture.
Markup svg(double width, double height, const std::string& description, const Markup& content);
/// `anchor` is start, middle or end.
Markup svg_text(double x, double y, const std::string& anchor, const std::string& text);
Markup svg_box(double x, double y, double width, double height, const std::string& style);
/// A browser shows the `hint` under the pointer.
Markup svg_line(Point from, Point to, const std::string& style, const std::string& hint);
Markup svg_dot(Point centre, double radius, const std::string& hint);
Markup svg_polygon(const std::vector<Point>& corners, const std::string& style);
/// From rim to rim, and a little bent, so that the way back takes another course.
Markup svg_curve(const Disc& from, const Disc& to, double width, bool has_arrow);
/// A triangle that points away from `from`, as a part of a path's `d`.
std::string arrowhead_path(Point from, Point tip, double length);
/// The point at so great a distance on the way.
Point toward(Point from, Point to, double distance);
/// A straight line, as a part of a path's `d`.
std::string segment_path(Point from, Point to);

/// The titles of the two axes, centred on a point of their baseline.
Markup x_title(double x, double y, const std::string& text);
Markup y_title(double x, double y, const std::string& text);
/// Like legend(), with a sample of each line.
Markup line_legend(const std::vector<std::pair<std::string, std::string>>& entries);

struct Axis {
  double low;
  double high;
};

/// Lines over linear axes.
class Chart {
 public:
  using Points = std::vector<std::pair<double, double>>;

  Chart(double width, double height, Axis x, Axis y);

  void add_line(const Points& points, const std::string& style);
  /// Each value holds until the next. What lies beyond the vertical axis is left out.
  void add_steps(const Points& points, const std::string& style);
  Markup drawn(const std::string& x_name, const std::string& y_name) const;

 private:
  double left_of(double x) const;
  double top_of(double y) const;

  double width_, height_;
  Axis x_, y_;
  double left_margin_ = 0;
  Markup lines_;
};

/// Unit squares on a grid. All of one look share a path, and neighbours in a row share a rectangle.
class Cells {
 public:
  /// `tenths` is the strength of the colour, from 1 to 10.
  void add(int column, int row, const std::string& style, int tenths = 10);
  /// With the grid's corner at (left, top).
  Markup drawn(double left, double top, double cell_size) const;

 private:
  struct Run {
    int column, row, length;
  };
  std::map<std::pair<std::string, int>, std::vector<Run>> runs_;
};

}  // namespace clustercert::html
