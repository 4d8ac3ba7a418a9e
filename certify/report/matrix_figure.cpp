#include "certify/report/matrix_figure.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "certify/report/chart.hpp"

namespace clustercert::html {
namespace {

constexpr std::int64_t kMostCells = 220;
constexpr std::int64_t kMostInDetail = 120;
constexpr std::int64_t kMostLabelled = 48;
constexpr double kMatrixSide = 440;

enum PairKind { kKept, kCut, kJoined };
constexpr std::array<const char*, 3> kKindStyles{"blue", "orange", "purple"};

/// Counts the pairs of each kind in each cell, among the vertices of the clusters shown.
class CoarseMatrix {
 public:
  CoarseMatrix(const LabelledInstance& graph, const std::vector<VertexSet>& clusters)
      : graph_(graph), clusters_(clusters), position_(graph.labels.size(), -1) {
    for (const VertexSet& cluster : clusters) {
      for (const Vertex member : cluster) position_[member] = size_++;
    }
    width_ = std::max<std::int64_t>(1, (size_ + kMostCells - 1) / kMostCells);
    cells_ = std::max<std::int64_t>(1, (size_ + width_ - 1) / width_);
    counts_.resize(cells_ * cells_);
    for (const VertexSet& cluster : clusters) count(cluster);
  }

  std::int64_t vertices_per_cell() const { return width_; }

  Markup drawn() const {
    const double cell = std::min(kMatrixSide / cells_, 40.0);
    Markup labels;
    const double left = size_ > kMostLabelled ? 1 : add_labels(labels, cell);
    Markup outlines = svg_box(left, 1, cell * cells_, cell * cells_, "grid");
    for (const VertexSet& cluster : clusters_) {
      const double start = cell * position_[cluster.front()] / width_;
      const double side = cell * cluster.size() / width_;
      if (side >= 6) outlines += svg_box(left + start, 1 + start, side, side, "grid");
    }
    return svg(left + kMatrixSide + 1, cell * cells_ + 2, "The adjacency matrix in cluster order",
               coloured().drawn(left, 1, cell) + outlines + labels);
  }

 private:
  std::array<std::int64_t, 3>& at(std::int64_t first, std::int64_t second) {
    return counts_[first / width_ * cells_ + second / width_];
  }

  void count(const VertexSet& cluster) {
    const std::int64_t start = position_[cluster.front()];
    const std::int64_t end = start + static_cast<std::int64_t>(cluster.size());
    // Unlisted pairs are too many to visit. So each pair is first counted as unlisted, and the
    // counts are then corrected for the listed ones.
    const int unlisted = graph_.instance.missing_weight() < 0 ? 1 : 0;
    const auto cell_end = [&](std::int64_t i) { return std::min(end, (i / width_ + 1) * width_); };
    for (std::int64_t i = start; i < end; i = cell_end(i)) {
      for (std::int64_t j = start; j < end; j = cell_end(j))
        at(i, j)[kJoined] += unlisted * (cell_end(i) - i) * (cell_end(j) - j - (i == j ? 1 : 0));
    }
    for (const Vertex member : cluster) {
      for (const auto [other, weight] : graph_.instance.neighbors(member)) {
        const std::int64_t place = position_[other];
        if (place < 0) continue;
        auto& counts = at(position_[member], place);
        const bool is_inside = start <= place && place < end;
        if (weight > 0) ++counts[is_inside ? kKept : kCut];
        if (is_inside) counts[kJoined] += (weight < 0 ? 1 : 0) - unlisted;
      }
    }
  }

  /// A cell has the colour of its commonest kind.
  Cells coloured() const {
    std::array<std::int64_t, 3> most{};
    for (const auto& counts : counts_) {
      for (const int kind : {kKept, kCut, kJoined}) most[kind] = std::max(most[kind], counts[kind]);
    }
    Cells cells;
    for (std::int64_t i = 0; i < counts_.size(); ++i) {
      const auto kind = std::ranges::max_element(counts_[i]) - counts_[i].begin();
      if (counts_[i][kind] == 0) continue;
      const double share = std::log1p(counts_[i][kind]) / std::log1p(most[kind]);
      cells.add(i % cells_, i / cells_, kKindStyles[kind], 2 + static_cast<int>(8 * share * share));
    }
    return cells;
  }

  /// Adds the vertices' labels, and returns the width that they take.
  double add_labels(Markup& labels, double cell) const {
    const double font = std::min(12.0, cell);
    double width = 0;
    std::vector<std::string> names;
    for (const VertexSet& cluster : clusters_) {
      for (const Vertex member : cluster) {
        names.push_back(shortened(graph_.labels[member], 24));
        width = std::max(width, 8 + 0.62 * font * names.back().size());
      }
    }
    Markup texts;
    for (std::size_t i = 0; i < names.size(); ++i)
      texts += svg_text(width - 4, 1 + cell * (i + 0.5) + 0.35 * font, "end", names[i]);
    labels = Markup::element("g", {{"font-size", figure_text(font)}}, texts);
    return width + 1;
  }

  const LabelledInstance& graph_;
  const std::vector<VertexSet>& clusters_;
  std::vector<std::int64_t> position_;  ///< −1 if the vertex is not shown
  std::int64_t size_ = 0;
  std::int64_t width_ = 1;
  std::int64_t cells_ = 1;
  std::vector<std::array<std::int64_t, 3>> counts_;
};

std::vector<VertexSet> detail_of(const std::vector<VertexSet>& clusters) {
  std::vector<VertexSet> shown;
  std::size_t room = kMostInDetail;
  for (const VertexSet& cluster : clusters) {
    const std::size_t taken = std::min<std::size_t>({cluster.size(), room, kMostInDetail / 2});
    if (taken == 0) break;
    shown.emplace_back(cluster.begin(), cluster.begin() + taken);
    room -= taken;
  }
  return shown;
}

}  // namespace

Markup matrix_figures(const LabelledInstance& graph, const std::vector<VertexSet>& clusters) {
  const Markup key = legend({{kKindStyles[kKept], "positive pair in a cluster"},
                             {kKindStyles[kCut], "positive pair cut"},
                             {kKindStyles[kJoined], "negative pair joined"}});
  const CoarseMatrix whole(graph, clusters);
  if (whole.vertices_per_cell() == 1) {
    return figure(
        "matrix", "Adjacency matrix in cluster order", whole.drawn() + key,
        "The largest cluster comes first. The cut and the joined pairs are the disagreements.");
  }
  const std::vector<VertexSet> shown = detail_of(clusters);
  return figure("matrix", "Adjacency matrix in cluster order", whole.drawn() + key,
                "The largest cluster comes first. A cell spans " +
                    count_text(whole.vertices_per_cell()) +
                    " vertices each way. It has the colour of its commonest kind of pair, and is "
                    "darker for more.") +
         figure("detail", "The largest clusters, pair by pair",
                CoarseMatrix(graph, shown).drawn() + key,
                "The first " + count_text(kMostInDetail) + " vertices, with at most " +
                    count_text(kMostInDetail / 2) + " from one cluster.");
}

}  // namespace clustercert::html
