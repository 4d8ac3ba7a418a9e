// Springs and repulsion in the manner of Fruchterman and Reingold, with 1 as an edge's length.
#include "certify/report/network_layout.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace clustercert::html {
namespace {

using Place = std::complex<double>;

/// The start already has the clusters apart, so a few hundred steps settle it.
constexpr int kLayoutSteps = 300;
/// Weak springs between clusters leave gaps that show them.
constexpr double kSpringBetweenClusters = 0.04;
/// Keeps loose components from drifting off and shrinking the rest.
constexpr double kLayoutGravity = 0.3;

/// Clusters around a circle, and their members in a spiral, so that no two coincide.
std::vector<Place> starting_places(const Answer& answer) {
  constexpr double kGoldenAngle = 2.399963;
  const double count = answer.graph().labels.size();
  std::vector<Place> places(answer.graph().labels.size());
  double placed = 0;
  for (const ClusterId cluster : answer.by_size()) {
    const std::span<const Vertex> members = answer.members(cluster);
    const double turns = (placed + members.size() / 2.0) / count;
    const Place centre = std::polar(std::sqrt(count), 2 * std::numbers::pi * turns);
    for (std::size_t i = 0; i < members.size(); ++i)
      places[members[i]] = centre + std::polar(std::sqrt(i) / 2, kGoldenAngle * i);
    placed += members.size();
  }
  return places;
}

Place force_on(const Answer& answer, const std::vector<Place>& places, Vertex vertex,
               double spring) {
  constexpr double kLeastSquaredDistance = 1e-6;
  const Place here = places[vertex];
  Place force = -kLayoutGravity * here;
  for (const Place other : places)
    force += (here - other) / std::max(std::norm(here - other), kLeastSquaredDistance);
  answer.for_each_given_pair(vertex, [&](const PairEnd& end) {
    if (end.kind == PairKind::kApart) return;
    const Place along = places[end.other] - here;
    force += along * std::abs(along) * spring *
             (end.kind == PairKind::kCut ? kSpringBetweenClusters : 1);
  });
  return force;
}

/// Turned so that the longest extent is horizontal, and stretched to the frame.
std::vector<Point> fitted_to(std::vector<Place> places, Point corner) {
  Place mean;
  for (const Place place : places) mean += place / static_cast<double>(places.size());
  Place moment;
  for (const Place place : places) moment += (place - mean) * (place - mean);
  for (Place& place : places) place = (place - mean) * std::polar(1.0, -std::arg(moment) / 2);
  // At least one edge's length each way, lest rounding errors be stretched.
  Axis across{-0.5, 0.5};
  Axis down = across;
  for (const Place place : places) {
    across = {std::min(across.low, place.real()), std::max(across.high, place.real())};
    down = {std::min(down.low, place.imag()), std::max(down.high, place.imag())};
  }
  std::vector<Point> points;
  points.reserve(places.size());
  for (const Place place : places) {
    points.push_back({corner.x * (place.real() - across.low) / (across.high - across.low),
                      corner.y * (place.imag() - down.low) / (down.high - down.low)});
  }
  return points;
}

}  // namespace

std::vector<Point> network_layout(const Answer& answer, Point corner) {
  std::vector<Place> places = starting_places(answer);
  // Softer springs for more edges, so that a dense cluster does not collapse.
  const double spring = std::min(1.0, 1.0 * places.size() / answer.graph().network->arcs.size());
  for (int step = 0; step < kLayoutSteps; ++step) {
    const double reach = 1 - 1.0 * step / kLayoutSteps;
    for (Vertex v = 0; v < places.size(); ++v) {
      const Place force = force_on(answer, places, v, spring);
      places[v] += force * (reach / std::max(1.0, std::abs(force)));
    }
  }
  return fitted_to(std::move(places), corner);
}

}  // namespace clustercert::html
