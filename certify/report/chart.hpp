#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "certify/report/html.hpp"

namespace clustercert::html {

/// `description` is the text that a screen reader gives for the picture.
Markup svg(double width, double height, const std::string& description, const Markup& content);
/// `anchor` is start, middle or end.
Markup svg_text(double x, double y, const std::string& anchor, const std::string& text);
Markup svg_box(double x, double y, double width, double height, const std::string& style);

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
  /// The caption stands under the horizontal axis.
  Markup drawn(const std::string& caption) const;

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
