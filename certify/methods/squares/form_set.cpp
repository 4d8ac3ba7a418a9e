#include "certify/methods/squares/form_set.hpp"

#include <algorithm>

#include "certify/base/tuning.hpp"
#include "certify/methods/squares/form_search.hpp"

namespace clustercert {

FormSet::Form::Form(VertexSet own_centers, VertexSet own_leaves, int size)
    : centers(std::move(own_centers)), leaves(std::move(own_leaves)) {
  const auto add = [&](Vertex u, Vertex v) {
    cells.push_back(std::max(u, v) * size + std::min(u, v));
  };
  const std::size_t count = centers.size() + leaves.size();
  cells.reserve(count * (count - 1) / 2);
  for (const Vertex center : centers) {
    for (const Vertex leaf : leaves) add(center, leaf);
  }
  for (const VertexSet* side : {&centers, &leaves}) {
    for (std::size_t i = 0; i < side->size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add((*side)[i], (*side)[j]);
    }
  }
}

void FormSet::Form::shift(float* entries, float amount) const {
  if (amount == 0) return;
  // A pair has two entries in the whole matrix.
  const float step = amount / 2;
  const std::size_t between = between_count();
  for (std::size_t i = 0; i < between; ++i) entries[cells[i]] -= step;
  for (std::size_t i = between; i < cells.size(); ++i) entries[cells[i]] += step;
}

float FormSet::Form::violation(const float* entries) const {
  const std::size_t between = between_count();
  float gained = 0;
  auto lost = static_cast<float>(centers.size());
  for (std::size_t i = 0; i < between; ++i) gained += std::max(entries[cells[i]], 0.0F);
  for (std::size_t i = between; i < cells.size(); ++i) lost += std::max(entries[cells[i]], 0.0F);
  return gained - lost;
}

void FormSet::renew(const Matrix<float>& point) {
  float sum = 0;
  for (const Form& form : forms_) sum += form.mean;
  const float least =
      tuning::semidefinite::kIdleShare * sum / static_cast<float>(forms_.size() + 1);
  std::erase_if(forms_,
                [&](const Form& form) { return form.multiplier <= 0 && form.mean <= least; });
  FormSearch search(point);
  for (int attempt = 0; attempt < tuning::forms::kSearchesPerVertex * size_; ++attempt) {
    if (auto found = search.run(attempt % size_, random_))
      forms_.emplace_back(std::move(found->centers), std::move(found->leaves), size_);
  }
}

void FormSet::shift(Matrix<float>& moments) const {
  for (const Form& form : forms_) form.shift(moments[0], form.multiplier);
}

void FormSet::improve(Matrix<float>& moments, const Splitting& splitting) {
  const float weight = splitting.mean_weight();
  for (Form& form : forms_) {
    const float change = std::max(
        -form.multiplier, 2 * form.violation(moments[0]) / static_cast<float>(form.cells.size()));
    form.multiplier += change;
    form.shift(moments[0], change);
    form.mean += weight * (splitting.penalty() * form.multiplier - form.mean);
  }
}

double FormSet::subtract_from(Matrix<float>& remainder) const {
  double prices = 0;
  for (const Form& form : forms_) {
    form.shift(remainder[0], form.mean);
    prices += double{form.mean} * static_cast<double>(form.centers.size());
  }
  return prices;
}

std::vector<SignedForm> FormSet::rounded(double scale) const {
  std::vector<SignedForm> parts;
  for (const Form& form : forms_) {
    if (const Weight amount = multiplier_near(scale * form.mean))
      parts.push_back({amount, form.centers, form.leaves});
  }
  return parts;
}

}  // namespace clustercert
