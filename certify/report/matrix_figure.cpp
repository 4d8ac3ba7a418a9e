#include <algorithm>
#include <array>
#include <cmath>

#include "certify/report/chart.hpp"
#include "certify/report/pair_looks.hpp"
#include "certify/report/sections.hpp"

namespace clustercert::html {
namespace {

constexpr std::int64_t kMostCells = 220;
constexpr std::size_t kMostInDetail = 120;
constexpr std::int64_t kMostLabelled = 48;
constexpr double kMatrixSide = 440;
constexpr double kTitleWidth = 20;
/// A cluster with a smaller share of the vertices is a dot on the diagonal.
constexpr double kLeastShareOfBlock = 1.0 / 40;
/// With fewer of the vertices in larger clusters, the matrix is a diagonal in noise.
constexpr double kLeastShareInBlocks = 1.0 / 5;

constexpr std::array kMatrixKinds{PairKind::kRepelled, PairKind::kKept,     PairKind::kCut,
                                  PairKind::kJoined,   PairKind::kTogether, PairKind::kApart};

class KindCounts {
 public:
  std::int64_t& operator[](PairKind kind) { return counts_[static_cast<int>(kind)]; }
  std::int64_t operator[](PairKind kind) const { return counts_[static_cast<int>(kind)]; }

 private:
  std::array<std::int64_t, static_cast<int>(PairKind::kNeutral) + 1> counts_{};
};

/// Counts the pairs of each kind in each cell, among the vertices of the clusters shown.
class CoarseMatrix {
 public:
  CoarseMatrix(const Answer& answer, const std::vector<std::span<const Vertex>>& clusters)
      : answer_(answer), clusters_(clusters), position_(answer.graph().labels.size(), -1) {
    for (const auto cluster : clusters) {
      for (const Vertex member : cluster) position_[member] = size_++;
    }
    width_ = std::max<std::int64_t>(1, (size_ + kMostCells - 1) / kMostCells);
    cells_ = std::max<std::int64_t>(1, (size_ + width_ - 1) / width_);
    counts_.resize(cells_ * cells_);
    for (const auto cluster : clusters) count(cluster);
    colour();
  }

  std::int64_t vertices_per_cell() const { return width_; }
  /// Those that give some cell its colour.
  const std::set<PairKind>& kinds() const { return kinds_; }

  Markup drawn() const {
    const double cell = kMatrixSide / cells_;
    Markup labels;
    const double left = size_ > kMostLabelled ? kTitleWidth : add_labels(labels, cell);
    Markup outlines = svg_box(left, 1, kMatrixSide, kMatrixSide, "grid");
    for (const auto cluster : clusters_) {
      const double start = cell * position_[cluster.front()] / width_;
      const double side = cell * cluster.size() / width_;
      if (side >= 6) outlines += svg_box(left + start, 1 + start, side, side, "grid");
    }
    const std::string title = "vertices, by cluster";
    const Markup titles = x_title(left + kMatrixSide / 2, kMatrixSide + 17, title) +
                          y_title(12, kMatrixSide / 2, title);
    return svg(left + kMatrixSide + 1, kMatrixSide + 22, "The adjacency matrix in cluster order",
               coloured_.drawn(left, 1, cell) + outlines + labels + titles) +
           pair_legend(answer_, kinds_, false);
  }

 private:
  KindCounts& at(std::int64_t first, std::int64_t second) {
    return counts_[first / width_ * cells_ + second / width_];
  }

  void count(std::span<const Vertex> cluster) {
    const std::int64_t start = position_[cluster.front()];
    const std::int64_t end = start + static_cast<std::int64_t>(cluster.size());
    // Unlisted pairs are too many to visit. So each pair is first counted as unlisted, and the
    // counts are then corrected for the listed ones.
    const int unlisted = answer_.unlisted_pairs_repel() ? 1 : 0;
    const auto cell_end = [&](std::int64_t i) { return std::min(end, (i / width_ + 1) * width_); };
    for (std::int64_t i = start; i < end; i = cell_end(i)) {
      for (std::int64_t j = start; j < end; j = cell_end(j))
        at(i, j)[PairKind::kJoined] +=
            unlisted * (cell_end(i) - i) * (cell_end(j) - j - (i == j ? 1 : 0));
    }
    for (const Vertex member : cluster) {
      answer_.for_each_given_pair(member, [&](const PairEnd& pair) {
        const std::int64_t place = position_[pair.other];
        // Negative pairs between clusters stay blank like the unlisted ones, unless they are ties.
        if (place < 0 || (pair.kind == PairKind::kRepelled && !answer_.is_signed())) return;
        KindCounts& counts = at(position_[member], place);
        ++counts[pair.kind];
        if (start <= place && place < end) counts[PairKind::kJoined] -= unlisted;
      });
    }
  }

  /// A cell has the colour of its commonest kind. A constraint wins over an edge on its pair.
  void colour() {
    KindCounts most;
    for (const KindCounts& counts : counts_) {
      for (const PairKind kind : kMatrixKinds) most[kind] = std::max(most[kind], counts[kind]);
    }
    for (std::int64_t i = 0; i < counts_.size(); ++i) {
      PairKind kind = kMatrixKinds.front();
      for (const PairKind other : kMatrixKinds) {
        if (counts_[i][other] >= counts_[i][kind]) kind = other;
      }
      if (counts_[i][kind] == 0) continue;
      const double share = std::log1p(counts_[i][kind]) / std::log1p(most[kind]);
      coloured_.add(i % cells_, i / cells_, style_of(kind),
                    2 + static_cast<int>(8 * share * share));
      kinds_.insert(kind);
    }
  }

  /// Adds the vertices' labels, and returns the width that they take.
  double add_labels(Markup& labels, double cell) const {
    const double font = std::min(12.0, cell);
    double width = 0;
    std::vector<std::string> names;
    for (const auto cluster : clusters_) {
      for (const Vertex member : cluster) {
        names.push_back(answer_.label(member, 24));
        width = std::max(width, kTitleWidth + 4 + font / 12 * text_width(names.back()));
      }
    }
    Markup texts;
    for (std::size_t i = 0; i < names.size(); ++i)
      texts += svg_text(width - 4, 1 + cell * (i + 0.5) + 0.35 * font, "end", names[i]);
    labels = Markup::element("g", {{"font-size", figure_text(font)}}, texts);
    return width + 1;
  }

  const Answer& answer_;
  const std::vector<std::span<const Vertex>>& clusters_;
  std::vector<Vertex> position_;  ///< −1 if the vertex is not shown
  std::int64_t size_ = 0;
  std::int64_t width_ = 1;
  std::int64_t cells_ = 1;
  std::vector<KindCounts> counts_;
  Cells coloured_;
  std::set<PairKind> kinds_;
};

bool has_visible_blocks(const Answer& answer) {
  const double count = answer.graph().labels.size();
  double in_blocks = 0;
  for (const ClusterId cluster : answer.by_size()) {
    const std::size_t size = answer.members(cluster).size();
    if (size < kLeastShareOfBlock * count) break;
    in_blocks += size;
  }
  return in_blocks >= kLeastShareInBlocks * count;
}

Markup whole_matrix(const Answer& answer) {
  if (answer.graph().labels.size() > kMostLabelled && !has_visible_blocks(answer)) return {};
  std::vector<std::span<const Vertex>> clusters;
  for (const ClusterId cluster : answer.by_size()) clusters.push_back(answer.members(cluster));
  const CoarseMatrix matrix(answer, clusters);
  if (matrix.kinds().empty()) return {};
  std::string caption = "The largest cluster comes first.";
  if (matrix.vertices_per_cell() > 1) {
    caption += " A cell spans " + count_text(matrix.vertices_per_cell()) +
               " vertices each way. It has the colour of its commonest kind of pair, and is "
               "stronger for more.";
  }
  return figure("matrix", "Adjacency matrix in cluster order", matrix.drawn(), caption);
}

/// Of the clusters that are too large to be drawn as graphs.
Markup detail_matrix(const Answer& answer) {
  // So that at least three clusters show how they are tied to each other.
  constexpr std::size_t kMostOfOne = kMostInDetail / 3;
  std::vector<VertexSet> cores;
  std::size_t room = kMostInDetail;
  for (const ClusterId cluster : answer.by_size()) {
    if (room == 0 || answer.members(cluster).size() <= kMostDrawnMembers) break;
    room -= cores.emplace_back(answer.core_of(cluster, std::min(room, kMostOfOne))).size();
  }
  if (cores.empty()) return {};
  const std::vector<std::span<const Vertex>> clusters(cores.begin(), cores.end());
  const CoarseMatrix matrix(answer, clusters);
  if (!matrix.kinds().contains(PairKind::kCut) && !matrix.kinds().contains(PairKind::kJoined))
    return {};
  return figure("detail", "The largest clusters, pair by pair", matrix.drawn(),
                "Each cluster's best connected members come first, and at most " +
                    count_text(kMostOfOne) + " of them are shown.");
}

}  // namespace

Markup matrix_figures(const Answer& answer) {
  if (!answer.has_users_pairs()) return {};
  return whole_matrix(answer) +
         (answer.graph().labels.size() > kMostCells ? detail_matrix(answer) : Markup());
}

}  // namespace clustercert::html
