// Places for the dots of a drawing, between (0, 0) and a corner. Nothing here uses random numbers,
// and the time is quadratic in the dots.
#pragma once

#include <span>
#include <vector>

#include "certify/report/chart.hpp"

namespace clustercert::html {

struct Spring {
  Vertex first;
  Vertex second;
  double stiffness;  ///< up to 1
};

/// The `groups` partition the dots, and the members of each start near each other.
std::vector<Point> spring_layout(const std::vector<std::span<const Vertex>>& groups,
                                 const std::vector<Spring>& springs, Point corner);

/// Pushes the discs apart until they have about so wide a gap, and keeps them whole in the frame.
void spread_out(std::vector<Disc>& discs, double gap, Point corner);

/// Gives labels their room, first come first served.
class LabelRoom {
 public:
  void keep_clear(const Disc& disc) { discs_.push_back(disc); }
  /// For a line of text around this centre. False if it would cover something.
  bool claim(Point centre, double width);

 private:
  std::vector<Disc> discs_;
  std::vector<std::pair<Point, double>> labels_;
};

}  // namespace clustercert::html
