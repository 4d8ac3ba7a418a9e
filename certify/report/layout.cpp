#include "certify/report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace clustercert::html {
namespace {

using Place = std::complex<double>;

/// The start already has the groups apart, so a few hundred steps settle it.
constexpr int kLayoutSteps = 300;
/// Keeps loose components from drifting off and shrinking the rest.
constexpr double kLayoutGravity = 0.3;

constexpr double kLeastSquaredDistance = 1e-6;
constexpr double kGoldenAngle = 2.399963;

/// Groups around a circle, and their members in a spiral, so that no two coincide.
std::vector<Place> starting_places(const std::vector<std::span<const Vertex>>& groups) {
  std::size_t count = 0;
  for (const auto members : groups) count += members.size();
  std::vector<Place> places(count);
  const double radius = groups.size() == 1 ? 0 : std::sqrt(count);
  double placed = 0;
  for (const auto members : groups) {
    const double turns = (placed + members.size() / 2.0) / count;
    const Place centre = std::polar(radius, 2 * std::numbers::pi * turns);
    for (std::size_t i = 0; i < members.size(); ++i)
      places[members[i]] = centre + std::polar(std::sqrt(i) / 2, kGoldenAngle * i);
    placed += members.size();
  }
  return places;
}

/// Repulsion and springs in the manner of Fruchterman and Reingold, with 1 as a spring's length.
Place force_on(const std::vector<Place>& places, Vertex dot, const std::vector<Spring>& springs) {
  const Place here = places[dot];
  Place force = -kLayoutGravity * here;
  for (const Place other : places)
    force += (here - other) / std::max(std::norm(here - other), kLeastSquaredDistance);
  for (const Spring& spring : springs) {
    const Place along = places[spring.second] - here;
    force += along * std::abs(along) * spring.stiffness;
  }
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

std::vector<Point> spring_layout(const std::vector<std::span<const Vertex>>& groups,
                                 const std::vector<Spring>& springs, Point corner) {
  std::vector<Place> places = starting_places(groups);
  // Softer springs where there are more, so that a dense part does not collapse.
  const double softening = 1.0 * places.size() / std::max(places.size(), springs.size());
  std::vector<std::vector<Spring>> springs_at(places.size());
  for (const auto [first, second, stiffness] : springs) {
    springs_at[first].push_back({first, second, softening * stiffness});
    springs_at[second].push_back({second, first, softening * stiffness});
  }
  for (int step = 0; step < kLayoutSteps; ++step) {
    const double reach = 1 - 1.0 * step / kLayoutSteps;
    for (Vertex dot = 0; dot < places.size(); ++dot) {
      const Place force = force_on(places, dot, springs_at[dot]);
      places[dot] += force * (reach / std::max(1.0, std::abs(force)));
    }
  }
  return fitted_to(std::move(places), corner);
}

void spread_out(std::vector<Disc>& discs, double gap, Point corner) {
  constexpr int kFirmSteps = kLayoutSteps / 10;
  // Straight pushes would never break up a row that the frame has lined up.
  const Place twist = std::polar(1.0, 0.05);
  for (int step = 0; step < kLayoutSteps; ++step) {
    // A crowd may press two discs into each other, so in the last steps the gap gives way.
    const double wanted = std::min(
        gap, kLineHeight + gap * std::max(0, kLayoutSteps - kFirmSteps - step) / kFirmSteps);
    for (Disc& disc : discs) {
      Place here(disc.centre.x, disc.centre.y);
      for (const Disc& other : discs) {
        if (&other == &disc) continue;
        Place away = here - Place(other.centre.x, other.centre.y);
        // The frame may have pushed two into one corner.
        if (std::norm(away) < kLeastSquaredDistance) away = std::polar(1.0, kGoldenAngle * step);
        const double distance = std::sqrt(std::norm(away));
        const double overlap = disc.radius + other.radius + wanted - distance;
        // The smaller of the two yields more.
        const double share = other.radius / (disc.radius + other.radius);
        if (overlap > 0) here += away * twist * (share * overlap / distance / 2);
      }
      const double margin = disc.radius + kLineHeight + 2;
      disc.centre = {std::clamp(here.real(), margin, corner.x - margin),
                     std::clamp(here.imag(), margin, corner.y - margin)};
    }
  }
}

bool LabelRoom::claim(Point centre, double width) {
  const auto covers_disc = [&](const Disc& disc) {
    const double across = std::max(0.0, std::abs(disc.centre.x - centre.x) - width / 2);
    const double down = std::max(0.0, std::abs(disc.centre.y - centre.y) - kLineHeight / 2);
    return std::hypot(across, down) < disc.radius;
  };
  const auto covers_label = [&](const std::pair<Point, double>& label) {
    return std::abs(label.first.y - centre.y) < kLineHeight &&
           std::abs(label.first.x - centre.x) < (label.second + width) / 2 + 2;
  };
  if (std::ranges::any_of(discs_, covers_disc) || std::ranges::any_of(labels_, covers_label))
    return false;
  labels_.emplace_back(centre, width);
  return true;
}

}  // namespace clustercert::html
