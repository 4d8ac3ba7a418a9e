#include "certify/lp/incidence.hpp"

#include <bit>
#include <cmath>

#include "core/io/vectorized.hpp"

namespace clustercert {
namespace {

using Bits = std::vector<std::uint64_t>;

CLUSTERCERT_VECTORIZED int differing_bits(const Bits& first, const Bits& second) {
  int count = 0;
  for (std::size_t i = 0; i < first.size(); ++i) count += std::popcount(first[i] ^ second[i]);
  return count;
}

CLUSTERCERT_VECTORIZED void add_row(double* target, const double* source, int count) {
  for (int i = 0; i < count; ++i) target[i] += source[i];
}

}  // namespace

void Incidence::extend(const std::vector<Column>& columns) {
  const Bits none((vertex_count_ + 63) / 64);
  // Small sets are differences from the empty set.
  if (families_.empty()) families_.push_back({{}, none, {}});
  for (; column_count_ < columns.size(); ++column_count_) {
    const VertexSet& members = columns[column_count_].members;
    Bits bits = none;
    for (const Vertex member : members) bits[member / 64] |= std::uint64_t{1} << member % 64;

    // A new family costs about size · n per normal matrix, and a variant its difference squared.
    auto least = static_cast<int>(std::sqrt(0.25 * members.size() * vertex_count_)) / 2 + 12;
    Family* nearest = nullptr;
    for (Family& family : families_) {
      const int difference = differing_bits(bits, family.anchor_bits);
      if (difference >= least) continue;
      least = difference;
      nearest = &family;
    }
    if (nearest == nullptr) nearest = &families_.emplace_back(Family{members, bits, {}});

    Variant& variant = nearest->variants.emplace_back(Variant{column_count_, {}});
    for (std::size_t word = 0; word < bits.size(); ++word) {
      for (auto rest = bits[word] ^ nearest->anchor_bits[word]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        variant.changes.push_back(
            {static_cast<Vertex>(64 * word + bit), (bits[word] >> bit & 1) != 0 ? 1.0F : -1.0F});
      }
    }
  }
}

std::vector<double> Incidence::sum_at_vertices(const std::vector<double>& by_column) const {
  std::vector<double> sums(vertex_count_);
  for (const Family& family : families_) {
    double total = 0;
    for (const Variant& variant : family.variants) {
      const double value = by_column[variant.column];
      total += value;
      for (const Change& change : variant.changes) sums[change.vertex] += change.sign * value;
    }
    for (const Vertex member : family.anchor) sums[member] += total;
  }
  return sums;
}

std::vector<double> Incidence::sum_in_columns(const std::vector<double>& by_vertex) const {
  std::vector<double> sums(column_count_);
  for (const Family& family : families_) {
    double total = 0;
    for (const Vertex member : family.anchor) total += by_vertex[member];
    for (const Variant& variant : family.variants) {
      double sum = total;
      for (const Change& change : variant.changes) sum += change.sign * by_vertex[change.vertex];
      sums[variant.column] = sum;
    }
  }
  return sums;
}

Matrix<double> Incidence::normal_matrix(const std::vector<double>& scales) const {
  // Σ s (a + e)(a + e)ᵀ = a mᵀ + m aᵀ + Σ s e eᵀ, with m = Σ s (a/2 + e). The result is gathered
  // as half + halfᵀ.
  Matrix<double> half(vertex_count_, vertex_count_);
  std::vector<double> mean;
  for (const Family& family : families_) {
    mean.assign(vertex_count_, 0);
    double total = 0;
    for (const auto& [column, changes] : family.variants) {
      total += scales[column];
      for (std::size_t i = 0; i < changes.size(); ++i) {
        const double scaled = changes[i].sign * scales[column];
        double* row = half[changes[i].vertex];
        mean[changes[i].vertex] += scaled;
        row[changes[i].vertex] += scales[column] / 2;
        for (std::size_t j = 0; j < i; ++j) row[changes[j].vertex] += scaled * changes[j].sign;
      }
    }
    for (const Vertex member : family.anchor) mean[member] += total / 2;
    for (const Vertex member : family.anchor) add_row(half[member], mean.data(), vertex_count_);
  }
  for (Vertex u = 0; u < vertex_count_; ++u) {
    for (Vertex v = 0; v <= u; ++v) half[u][v] += half[v][u];
  }
  return half;
}

}  // namespace clustercert
