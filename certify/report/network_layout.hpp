#pragma once

#include <vector>

#include "certify/report/answer.hpp"
#include "certify/report/chart.hpp"

namespace clustercert::html {

/// A place for each vertex, between (0, 0) and `corner`, with the members of a cluster near each
/// other. It uses no random numbers, and takes time quadratic in the vertices.
std::vector<Point> network_layout(const Answer& answer, Point corner);

}  // namespace clustercert::html
