#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "certify/report/network_layout.hpp"
#include "certify/report/pair_looks.hpp"
#include "certify/report/sections.hpp"

namespace clustercert::html {
namespace {

/// Beyond these a drawing is a blot, and the matrix says more.
constexpr Vertex kMostNetworkVertices = 500;
constexpr std::size_t kMostNetworkLines = 3000;
constexpr double kNetworkWidth = 980;
constexpr std::size_t kNetworkLabelBytes = 14;
/// More labels would hide the edges.
constexpr std::size_t kMostNetworkLabels = 80;
/// Further clusters use the colours again, with other shapes.
constexpr std::array<const char*, 6> kClusterColours{"blue",   "orange", "green",
                                                     "purple", "sky",    "red"};
constexpr std::array<const char*, 3> kClusterShapes{"●", "■", "◆"};
constexpr std::size_t kClusterLooks = kClusterColours.size() * kClusterShapes.size();

class NetworkDrawing {
 public:
  explicit NetworkDrawing(const Answer& answer)
      : answer_(answer),
        count_(answer.graph().labels.size()),
        height_(std::clamp(70 * std::sqrt(count_), 160.0, 620.0)),
        places_(network_layout(answer, {kNetworkWidth - 2 * kSideMargin, height_ - 2 * kMargin})),
        degrees_(count_),
        ranks_(answer.cluster_count()) {
    for (Point& place : places_) place = {place.x + kSideMargin, place.y + kMargin};
    for (Vertex v = 0; v < count_; ++v)
      answer.for_each_given_pair(v, [&](const PairEnd& end) { degrees_[v] += end.code; });
    for (std::size_t rank = 0; rank < ranks_.size(); ++rank) ranks_[answer.by_size()[rank]] = rank;
  }

  Markup drawn() const {
    std::map<PairKind, std::string> paths;
    for (Vertex v = 0; v < count_; ++v) {
      answer_.for_each_given_pair(v, [&](const PairEnd& end) {
        if (end.other > v) paths[end.kind] += segment_path(places_[v], places_[end.other]);
      });
    }
    Markup lines;
    std::set<PairKind> kinds;
    for (const auto& [kind, path] : paths) {
      lines += Markup::element("path", {{"class", "pair " + style_of(kind)}, {"d", path}});
      kinds.insert(kind);
    }
    return svg(kNetworkWidth, height_, "The network, coloured by cluster",
               lines + dots() + labels()) +
           cluster_legend() + pair_legend(answer_, kinds, true);
  }

 private:
  static constexpr double kMargin = 24;
  static constexpr double kSideMargin = 60;

  static std::string colour_of(std::size_t rank) {
    return rank < kClusterLooks ? kClusterColours[rank % kClusterColours.size()] : "grey";
  }
  static std::size_t shape_of(std::size_t rank) {
    return rank < kClusterLooks ? rank / kClusterColours.size() : 0;
  }

  double radius_of(Vertex vertex) const {
    return 3 + 6 * std::sqrt(1.0 * degrees_[vertex] / (std::ranges::max(degrees_) + 4));
  }

  Markup dots() const {
    Markup all;
    for (Vertex v = 0; v < count_; ++v) {
      const std::size_t rank = ranks_[answer_.cluster_of(v)];
      const std::string hint =
          answer_.label(v) + ", in cluster " + cluster_number(answer_.cluster_of(v));
      const auto [x, y] = places_[v];
      const double r = radius_of(v);
      const Markup shape =
          shape_of(rank) == 0 ? svg_dot(places_[v], r, hint)
          : shape_of(rank) == 1
              ? svg_box(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r, "")
              : svg_polygon(
                    {{x - 1.3 * r, y}, {x, y - 1.3 * r}, {x + 1.3 * r, y}, {x, y + 1.3 * r}}, "");
      all += tag("g", "vertex " + colour_of(rank),
                 shape_of(rank) == 0 ? shape : tag("title", hint) + shape);
    }
    return all;
  }

  /// Vertices with more edges choose first, and a label that would cover another is left out.
  Markup labels() const {
    VertexSet order(count_);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return degrees_[v]; });
    std::vector<std::pair<Point, double>> taken;
    Markup all;
    for (const Vertex v : order) {
      const std::string text = answer_.label(v, kNetworkLabelBytes);
      const Point at{places_[v].x, places_[v].y - radius_of(v) - 3};
      const double width = text_width(text);
      if (std::ranges::any_of(taken, [&](const auto& other) {
            return std::abs(other.first.y - at.y) < kLineHeight &&
                   std::abs(other.first.x - at.x) < (other.second + width) / 2 + 2;
          }))
        continue;
      taken.emplace_back(at, width);
      all += svg_text(at.x, at.y, "middle", text);
      if (taken.size() == kMostNetworkLabels) break;
    }
    return tag("g", "names", all);
  }

  Markup cluster_legend() const {
    Markup all;
    for (std::size_t rank = 0; rank < std::min(ranks_.size(), kClusterLooks + 1); ++rank) {
      const std::string name =
          rank < kClusterLooks ? "cluster " + cluster_number(answer_.by_size()[rank]) : "others";
      all += tag("span", tag("b", colour_of(rank), kClusterShapes[shape_of(rank)]) + " " + name);
    }
    return tag("div", "legend", all);
  }

  const Answer& answer_;
  Vertex count_;
  double height_;
  std::vector<Point> places_;
  std::vector<Weight> degrees_;
  std::vector<std::size_t> ranks_;  ///< of the clusters, by size
};

}  // namespace

Markup network_figure(const Answer& answer) {
  const InstanceFile& graph = answer.graph();
  if (!graph.network || graph.labels.size() > kMostNetworkVertices ||
      graph.network->arcs.size() + graph.instance.constraints().size() > kMostNetworkLines)
    return {};
  return figure("network", "The network", NetworkDrawing(answer).drawn(),
                "A larger vertex has more edges. Point at one for its label and its cluster.");
}

}  // namespace clustercert::html
