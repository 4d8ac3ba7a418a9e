#include "certify/methods/squares/whole_relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "certify/base/loop.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/regions.hpp"
#include "core/io/vectorized.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// The squares grow with the positive weights, and the point with the clusters.
float penalty_for(const Instance& instance, const Clustering& clustering) {
  double weight_squares = 1;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    for (const Neighbor& other : instance.neighbors(v))
      weight_squares += std::pow(static_cast<double>(std::max<Weight>(other.weight, 0)) / 2, 2);
  }
  double together = 0;
  for (const VertexSet& cluster : clusters_of(clustering)) together += std::pow(cluster.size(), 2);
  // Each neutral pair adds its error to the bound, and has no weight that would pay for it.
  const double weighed = instance.missing_weight() < 0
                             ? 1
                             : static_cast<double>(instance.listed_pair_count() + 1) /
                                   static_cast<double>(pair_count(instance.vertex_count()) + 1);
  return static_cast<float>(tuning::squares::kPenalty *
                            std::sqrt(weighed * weight_squares / together));
}

/// Adds the shifts to the moments, and leaves the old moments in their place.
CLUSTERCERT_VECTORIZED void apply_shifts(float* __restrict moments, float* __restrict shifts,
                                         int count) {
  for (int i = 0; i < count; ++i) moments[i] += std::exchange(shifts[i], moments[i]);
}

CLUSTERCERT_VECTORIZED void note_shifts(const float* moments, float* __restrict shifts, int count) {
  for (int i = 0; i < count; ++i) shifts[i] = moments[i] - shifts[i];
}

double work_of_block(double size, double width) {
  using namespace tuning::squares;
  return size * (kWorkPerProduct * size + kWorkPerRotation * width) * width;
}

/// Times 2^shift, without the zeros at their ends.
std::vector<std::vector<std::int32_t>> rounded_rows(const Matrix<double>& factor, int shift) {
  std::vector<std::vector<std::int32_t>> rows;
  const double scale = std::ldexp(1, shift);
  for (int square = 0; square < factor.rows(); ++square) {
    std::vector<std::int32_t> row;
    for (int i = factor.rows() - 1; i >= 0; --i)
      row.push_back(static_cast<std::int32_t>(std::lrint(scale * factor[i][square])));
    while (!row.empty() && row.back() == 0) row.pop_back();
    if (!row.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

/// Across neutral pairs, short cycles say too little to stand in for squares.
std::size_t first_region_size(const Instance& instance, std::size_t clusters) {
  using namespace tuning::squares;
  const bool has_neutral_pairs =
      instance.missing_weight() == 0 && instance.unlisted_pair_count() > 0;
  return has_neutral_pairs || clusters <= kMostClustersInWhole ? instance.vertex_count()
                                                               : kFirstRegion;
}

}  // namespace

WholeRelaxation::WholeRelaxation(const Instance& instance, const Clustering& clustering,
                                 const Packing& known)
    : instance_(instance),
      rows_(instance.vertex_count()),
      splitting_(instance.vertex_count(), penalty_for(instance, clustering),
                 {tuning::squares::kOverRelaxation, tuning::squares::kLeastMeanWeight, 1}),
      triangles_(TriangleSet::without_constant(size())),
      forms_(size()),
      shifts_(size(), size()) {
  splitting_.use_threads();
  find_regions(clustering);
  set_objective(0);
  take_conflicts(known);
  const Matrix<float>& objective = splitting_.objective();
  Matrix<float>& iterate = splitting_.iterate();
  for (int u = 0; u < size(); ++u) {
    // The squares start as the Laplacian of the weights within the clusters. If that is positive
    // semidefinite, it proves that no cluster gains by a split.
    iterate[u][u] = 1;
    for (int v = 0; v < u; ++v) {
      if (clustering[vertices_[u]] != clustering[vertices_[v]]) continue;
      const float share = objective[u][v] / splitting_.penalty() + shifts_[u][v];
      iterate[u][v] = 1 + share;
      iterate[u][u] -= share;
      iterate[v][v] -= share;
    }
  }
}

void WholeRelaxation::take_conflicts(const Packing& known) {
  const PartList parts = renamed({1, known.parts, {}}, rows_).parts;
  const double unit = static_cast<double>(known.denominator) * splitting_.penalty();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double amount = static_cast<double>(parts[i].multiplier) / unit;
    forms_.add(parts[i], static_cast<float>(amount), splitting_.penalty());
  }
  sum_shifts();
}

void WholeRelaxation::sum_shifts() {
  for (int v = 0; v < size(); ++v) std::fill_n(shifts_[v], v, 0.0F);
  forms_.shift(shifts_);
  triangles_.shift(shifts_);
}

void WholeRelaxation::set_objective(float tilt) {
  Matrix<float>& objective = splitting_.objective();
  loss_by_tilt_ = 0;
  for (int u = 0; u < size(); ++u) {
    std::fill_n(objective[u], u, static_cast<float>(instance_.missing_weight()) / 2);
    for (const auto [other, weight] : instance_.neighbors(vertices_[u])) {
      if (rows_[other] < u) objective[u][rows_[other]] = static_cast<float>(weight) / 2;
    }
    for (int v = 0; tilt > 0 && v < u; ++v) {
      const bool is_together = tilted_against_[vertices_[u]] == tilted_against_[vertices_[v]];
      objective[u][v] += (is_together ? -tilt : tilt) / 2;
      loss_by_tilt_ += is_together ? tilt : 0;
    }
  }
  for (const Vertex u : instance_.seeds()) {
    for (const Vertex v : instance_.seeds()) {
      if (rows_[v] < rows_[u])
        objective[rows_[u]][rows_[v]] = -splitting_.penalty() * static_cast<float>(size());
    }
  }
}

void WholeRelaxation::tilt_against(const Clustering& clustering) {
  if (clustering == tilted_against_) return;
  tilted_against_ = clustering;
  set_objective(static_cast<float>(tuning::squares::kTilt *
                                   static_cast<double>(greatest_positive_degree(instance_))));
}

/// At the optimum the squares vanish on the clusters, so rounding leaves them a little indefinite
/// there. It lifts them along the clusters, and takes that out of each square again.
std::optional<Matrix<double>> WholeRelaxation::centred_factor(std::size_t index,
                                                              double padding) const {
  const Splitting::Block& block = splitting_.blocks()[index];
  const auto first = vertices_.begin() + block.first;
  const std::vector<VertexSet> clusters =
      clusters_of(restricted(tilted_against_, {first, first + block.size}));
  Matrix<float> squares = splitting_.squares_of(index);
  for (const VertexSet& rows : clusters) {
    for (const int u : rows) {
      for (const int v : rows) squares[u][v] += splitting_.penalty();
    }
  }
  constexpr int kAttempts = 12;
  std::optional<Matrix<double>> factor = reversed_factor(squares, padding, kAttempts);
  if (!factor) return factor;
  for (const VertexSet& rows : clusters) {
    std::vector<double> sums(block.size);
    for (const int row : rows) {
      std::transform(sums.begin(), sums.end(), (*factor)[block.size - 1 - row], sums.begin(),
                     std::plus());
    }
    for (const int row : rows) {
      for (int square = 0; square < block.size; ++square)
        (*factor)[block.size - 1 - row][square] -= sums[square] / static_cast<double>(rows.size());
    }
  }
  return factor;
}

void WholeRelaxation::find_regions(const Clustering& clustering) {
  std::vector<VertexSet> regions = clusters_of(clustering);
  std::vector<VertexSet> firsts_by_level;
  for (std::size_t most = first_region_size(instance_, regions.size()); most < size(); most *= 2) {
    regions = joined_regions(instance_, std::move(regions), most);
    VertexSet& firsts = firsts_by_level.emplace_back();
    for (const VertexSet& region : regions) firsts.push_back(region.front());
  }
  for (const VertexSet& region : regions)
    vertices_.insert(vertices_.end(), region.begin(), region.end());
  for (int row = 0; row < size(); ++row) rows_[vertices_[row]] = row;
  firsts_by_level.push_back({vertices_.front()});
  for (auto firsts = firsts_by_level.rbegin(); firsts != firsts_by_level.rend(); ++firsts) {
    std::vector<int>& starts = levels_.emplace_back();
    for (const Vertex first : *firsts) starts.push_back(rows_[first]);
    std::ranges::sort(starts);
  }
  join_blocks();
}

bool WholeRelaxation::join_blocks() {
  if (levels_.empty()) return false;
  splitting_.set_blocks(levels_.back());
  levels_.pop_back();
  return true;
}

double WholeRelaxation::likely_work_of_step(const Instance& instance,
                                            const Clustering& clustering) {
  using namespace tuning::squares;
  const std::size_t clusters = clusters_of(clustering).size();
  const double size = instance.vertex_count();
  const double region = std::min<double>(size, first_region_size(instance, clusters));
  const double width = 2 * (static_cast<double>(clusters) * region / size + kLikelyExtraWidth);
  return kWorkPerEntry * size * size + kLikelyWorkPerVertex * size +
         size / region * work_of_block(region, std::min(region, width));
}

double WholeRelaxation::work_of_rounding() const {
  using namespace tuning::squares;
  double work = kRoundingPerEntry * size() * size();
  for (const Splitting::Block& block : splitting_.blocks())
    work += kRoundingPerCube * std::pow(block.size, 3);
  return work;
}

void WholeRelaxation::track_more() {
  for (Splitting::Block& block : splitting_.blocks()) {
    block.projector.keep_at_least(
        static_cast<int>(tuning::squares::kWidening * block.projector.vectors().rows()));
  }
  wants_exact_step_ = true;
}

void WholeRelaxation::step() {
  using namespace tuning::squares;
  Matrix<float>& moments = splitting_.aim(std::exchange(wants_exact_step_, false));
  if (steps() % kStepsPerRenewal == 0) {
    in_parallel(2, [this](std::size_t task) {
      task == 0 ? triangles_.renew(splitting_.point())
                : forms_.renew(splitting_.point(), splitting_.threads());
    });
    // Anew, since rounding errors would pile up.
    sum_shifts();
  }
  in_ranges(size(), splitting_.threads(), true, [&](int first, int end) {
    for (int v = first; v < end; ++v) {
      moments[v][v] = 1;
      apply_shifts(moments[v], shifts_[v], v);
    }
  });
  triangles_.improve(moments, splitting_);
  forms_.improve(moments, splitting_);
  in_ranges(size(), splitting_.threads(), true, [&](int first, int end) {
    for (int v = first; v < end; ++v) note_shifts(moments[v], shifts_[v], v);
  });
  splitting_.advance();

  work_ +=
      kWorkPerEntry * size() * size() +
      kWorkPerInequality * static_cast<double>(triangles_.triangles().size() + forms_.count()) +
      kWorkPerCell * static_cast<double>(forms_.cell_count());
  for (const auto& [first, rows, projector] : splitting_.blocks())
    work_ += work_of_block(rows, projector.was_exact() ? rows : 2 * projector.vectors().rows());
}

Instance WholeRelaxation::leanings() const {
  constexpr Weight kHalf = 512;
  std::vector<Pair> pairs = instance_.pairs();
  for (auto& [u, v, weight] : pairs) {
    const auto [low, high] = std::minmax(rows_[u], rows_[v]);
    const float together = splitting_.point()[high][low];
    weight = std::lround(2 * kHalf * (together > 0 ? std::min(together, 1.0F) : 0)) - kHalf;
  }
  return {size(), std::move(pairs), instance_.missing_weight() < 0 ? -kHalf : 0, instance_.seeds()};
}

double WholeRelaxation::bound() {
  Matrix<float>& remainder = splitting_.remainder();
  triangles_.subtract_from(remainder);
  double bound = loss_by_tilt_ + forms_.subtract_from(remainder);
  for (const Triangle& triangle : triangles_.triangles()) bound += triangle.multiplier;
  const std::vector<float> sums = positive_row_sums(remainder);
  for (Vertex v = 0; v < size(); ++v) bound += double{remainder[v][v]} + sums[v];
  return bound;
}

Packing WholeRelaxation::packing(double tolerated_loss, bool is_centred) {
  using namespace tuning::squares;
  const std::vector<Splitting::Block>& blocks = splitting_.blocks();
  std::vector<std::optional<Matrix<double>>> factors(blocks.size());
  in_parallel(blocks.size(), [&](std::size_t block) {
    const double padding = kLossForPadding * tolerated_loss / size();
    factors[block] =
        is_centred ? centred_factor(block, padding) : splitting_.factor_of_squares(padding, block);
  });
  double largest = 0;
  double mean = 0;
  double entries = 0;
  for (const std::optional<Matrix<double>>& factor : factors) {
    if (!factor) return {};
    for (int v = 0; v < factor->rows(); ++v) {
      const double squares =
          std::inner_product((*factor)[v], (*factor)[v] + factor->rows(), (*factor)[v], 0.0);
      largest = std::max(largest, squares);
      mean += squares / size();
      entries += factor->rows();
    }
  }
  if (!(largest > 0 && largest < 0x1p60)) return {};

  // The format allows little more.
  constexpr double kMostBits = 29;
  constexpr int kMostShift = 28;
  const double loss = kLossPerEntry * entries * std::sqrt(largest * mean);
  const auto bits =
      static_cast<int>(std::clamp(std::log2(loss / tolerated_loss), kLeastBits, kMostBits));
  // The squares are multiplier / denominator = 4^-shift times those of the integer rows.
  const int shift =
      std::min(kMostShift, bits - static_cast<int>(std::ceil(std::log2(largest) / 2)));
  Packing packing;
  packing.denominator = Weight{1} << 2 * std::max(shift, 0);
  const auto scale = static_cast<double>(packing.denominator);
  for (const auto [center, left, right, multiplier] : triangles_.triangles()) {
    const std::array<Vertex, 3> path{left, center, right};
    if (const Weight amount = multiplier_near(scale * multiplier))
      packing.parts.add({false, amount, path});
  }
  forms_.add_to(packing);
  packing = renamed(packing, vertices_);
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const auto first = vertices_.begin() + blocks[block].first;
    packing.squares.push_back({Weight{1} << 2 * std::max(-shift, 0),
                               {first, first + blocks[block].size},
                               rounded_rows(*factors[block], shift)});
  }
  return packing;
}

}  // namespace clustercert
