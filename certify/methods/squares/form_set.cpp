#include "certify/methods/squares/form_set.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "certify/base/tuning.hpp"
#include "certify/methods/squares/form_search.hpp"

namespace clustercert {
namespace {

/// Each entry counts for 0 to 1. It keeps four sums, since each addition would otherwise wait for
/// the one before.
float clamped_sum(const float* entries, const std::int32_t* cells, int count) {
  std::array<float, 4> sums{};
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    const std::array values{entries[cells[i]], entries[cells[i + 1]], entries[cells[i + 2]],
                            entries[cells[i + 3]]};
#pragma omp simd
    for (int lane = 0; lane < 4; ++lane) sums[lane] += std::min(std::max(values[lane], 0.0F), 1.0F);
  }
  for (; i < count; ++i) sums[0] += std::min(std::max(entries[cells[i]], 0.0F), 1.0F);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

void FormSet::add(SignedForm found) {
  const std::size_t first = cells_.size();
  for (const Vertex center : found.centers) {
    for (const Vertex leaf : found.leaves) add_cell(center, leaf);
  }
  const auto between = static_cast<int>(cells_.size() - first);
  for (const VertexSet* side : {&found.centers, &found.leaves}) {
    for (std::size_t i = 0; i < side->size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add_cell((*side)[i], (*side)[j]);
    }
  }
  forms_.push_back({first, between, static_cast<int>(cells_.size() - first),
                    static_cast<int>(found.centers.size())});
  members_.push_back(std::move(found));
}

void FormSet::add(const PartList::Part& part, float multiplier, float penalty) {
  const auto [is_star, amount, rows] = part;
  if (is_star) {
    add({1, {rows.front()}, {rows.begin() + 1, rows.end()}});
  } else {
    const auto count = static_cast<int>(rows.size());
    forms_.push_back({cells_.size(), count - 1, count, count - 2});
    members_.push_back({1, {}, {rows.begin(), rows.end()}});
    for (int i = 0; i < count; ++i) add_cell(rows[i], rows[(i + 1) % count]);
  }
  forms_.back().multiplier = multiplier;
  forms_.back().mean = penalty * multiplier;
}

void FormSet::shift(const Form& form, float* entries, float amount) const {
  if (amount == 0) return;
  // A pair has two entries in the whole matrix.
  const float step = amount / 2;
  const std::int32_t* const cells = &cells_[form.first_cell];
#pragma GCC unroll 4
  for (int i = 0; i < form.between; ++i) entries[cells[i]] -= step;
#pragma GCC unroll 4
  for (int i = form.between; i < form.cell_count; ++i) entries[cells[i]] += step;
}

/// Most forms are so small that a sweep's time would go to mispredicted loops, unless those of one
/// shape follow each other.
void FormSet::regroup(std::size_t old_count, int lanes) {
  float sum = 0;
  for (const Form& form : forms_) sum += form.mean;
  const float least = tuning::semidefinite::kIdleShare * sum / static_cast<float>(old_count + 1);
  const auto lane_of = [&](const Form& form) {
    if (lanes == 1) return 0;
    const auto cells = std::span(cells_).subspan(form.first_cell, form.cell_count);
    const auto [first, last] = std::ranges::minmax(cells);
    const int lane = first / size_ * lanes / size_;
    return lane == last / size_ * lanes / size_ ? lane : lanes;
  };
  std::map<std::array<int, 3>, std::vector<std::size_t>> by_shape;
  for (std::size_t i = 0; i < forms_.size(); ++i) {
    const Form& form = forms_[i];
    if (i >= old_count || form.multiplier > 0 || form.mean > least)
      by_shape[{lane_of(form), form.cell_count, form.between}].push_back(i);
  }
  FormSet kept(size_);
  kept.cells_.reserve(cells_.size());
  for (const auto& [shape, indices] : by_shape) {
    kept.lane_starts_.resize(shape[0] + 1, kept.forms_.size());
    for (const std::size_t i : indices) {
      const auto first = cells_.begin() + forms_[i].first_cell;
      kept.forms_.emplace_back(forms_[i]).first_cell = kept.cells_.size();
      kept.cells_.insert(kept.cells_.end(), first, first + shape[1]);
      kept.members_.push_back(std::move(members_[i]));
    }
  }
  kept.lane_starts_.resize(lanes + 1, kept.forms_.size());
  kept.random_ = random_;
  *this = std::move(kept);
}

void FormSet::renew(const Matrix<float>& point, int threads) {
  using namespace tuning::forms;
  const std::size_t old_count = forms_.size();
  // Each search has a copy of the point.
  constexpr int kMostSearches = 4;
  std::vector<std::vector<SignedForm>> found(std::min(threads, kMostSearches));
  const auto seed = random_();
  in_parallel(found.size(), [&](std::size_t task) {
    FormSearch search(point);
    std::minstd_rand random(seed + task);
    const auto tasks = static_cast<int>(found.size());
    for (auto center = static_cast<int>(task); center < size_; center += tasks) {
      for (int attempt = 0, misses = 0; attempt < kSearchesPerVertex && misses < kMostMisses;
           ++attempt) {
        std::optional<SignedForm> form = search.run(center, random);
        misses += form ? 0 : 1;
        if (form) found[task].push_back(std::move(*form));
      }
    }
  });
  for (std::vector<SignedForm>& forms : found) {
    for (SignedForm& form : forms) add(std::move(form));
  }
  regroup(old_count, threads);
}

void FormSet::shift(Matrix<float>& moments) const {
  for (const Form& form : forms_) shift(form, moments[0], form.multiplier);
}

void FormSet::improve(Matrix<float>& moments, const Splitting& splitting) {
  in_parallel(lane_starts_.size() - 1, [&](std::size_t lane) {
    improve(lane_starts_[lane], lane_starts_[lane + 1], moments[0], splitting);
  });
  improve(lane_starts_.back(), forms_.size(), moments[0], splitting);
}

void FormSet::improve(std::size_t first, std::size_t end, float* entries,
                      const Splitting& splitting) {
  const float weight = splitting.mean_weight();
  for (Form& form : std::span(forms_).subspan(first, end - first)) {
    const std::int32_t* const cells = &cells_[form.first_cell];
    const float violation =
        clamped_sum(entries, cells, form.between) - static_cast<float>(form.price) -
        clamped_sum(entries, cells + form.between, form.cell_count - form.between);
    const float change =
        std::max(-form.multiplier, 2 * violation / static_cast<float>(form.cell_count));
    form.multiplier += change;
    shift(form, entries, change);
    form.mean += weight * (splitting.penalty() * form.multiplier - form.mean);
  }
}

double FormSet::subtract_from(Matrix<float>& remainder) const {
  double prices = 0;
  for (const Form& form : forms_) {
    shift(form, remainder[0], form.mean);
    prices += double{form.mean} * form.price;
  }
  return prices;
}

void FormSet::add_to(Packing& packing) const {
  for (std::size_t i = 0; i < forms_.size(); ++i) {
    const Weight amount =
        multiplier_near(static_cast<double>(packing.denominator) * forms_[i].mean);
    if (amount == 0) continue;
    if (members_[i].centers.empty()) {
      packing.parts.add({false, amount, members_[i].leaves});
    } else {
      packing.forms.emplace_back(members_[i]).multiplier = amount;
    }
  }
}

}  // namespace clustercert
