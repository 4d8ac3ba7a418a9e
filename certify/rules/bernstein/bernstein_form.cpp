// A Bernstein coefficient is the polynomial's blossom at a multiset of vertices. The blossom is
// linear in each vertex, so putting a·u + b·v for a vertex is de Casteljau's recurrence along the
// lines of coefficients that differ only in how often they take u and v.

#include "certify/rules/bernstein/bernstein_form.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace clustercert {

/// Numbers the coefficients, which are the multisets of `degree` vertices. A line is a run of them
/// that differ only in how often they take two given vertices.
class BernsteinForm::Lattice {
 public:
  using Counts = std::array<int, 4>;
  using Line = std::vector<int>;

  /// Lives as long as the calling thread.
  static const Lattice& of(int vertices, int degree) {
    thread_local std::map<std::pair<int, int>, Lattice> known;
    return known.try_emplace({vertices, degree}, vertices, degree).first->second;
  }

  Lattice(int vertices, int degree) : degree_(degree) {
    const int most = vertices == 4 ? degree : 0;
    for (int d = 0; d <= most; ++d) {
      for (int c = 0; c <= most - d; ++c) {
        for (int b = 0; b <= degree - c - d; ++b) {
          indices_.emplace(Counts{degree - b - c - d, b, c, d}, indices_.size());
        }
      }
    }
    for (int from = 0; from < vertices; ++from) {
      for (int to = from + 1; to < vertices; ++to) add_lines(from, to);
    }
  }

  int degree() const { return degree_; }
  std::size_t size() const { return indices_.size(); }
  int index(const Counts& counts) const { return indices_.at(counts); }
  /// Each step along a line trades one copy of the vertex `from` for one of `to`, where from < to.
  const std::vector<Line>& lines(int from, int to) const { return lines_[from][to]; }

 private:
  void add_lines(int from, int to) {
    for (const auto& entry : indices_) {
      if (entry.first[to] != 0) continue;
      Line& line = lines_[from][to].emplace_back();
      for (Counts counts = entry.first; counts[from] >= 0; --counts[from], ++counts[to]) {
        line.push_back(index(counts));
      }
    }
  }

  int degree_;
  std::map<Counts, int> indices_;
  std::array<std::array<std::vector<Line>, 4>, 4> lines_;
};

BernsteinForm::BernsteinForm(const std::vector<Multivariate::Term>& terms,
                             const std::vector<int>& steps) {
  int degree = 0;
  for (const auto& term : terms) {
    degree = std::max(degree, std::accumulate(term.exponents.begin(), term.exponents.end(), 0));
  }
  const int vertices = static_cast<int>(steps.size()) + 1;
  lattice_ = &Lattice::of(vertices, degree);
  coefficients_.resize(lattice_->size());
  std::vector<mpz_class> factorials{1};
  for (int k = 1; k <= degree; ++k) factorials.emplace_back(factorials.back() * k);

  // The monomials give the blossom at the origin and the directions of the steps.
  for (const auto& term : terms) {
    Lattice::Counts counts{degree};
    for (int k = 1; k < vertices; ++k) counts[0] -= counts[k] = term.exponents[steps[k - 1]];
    mpz_class& coefficient = coefficients_[lattice_->index(counts)];
    coefficient = term.coefficient;
    for (const int count : counts) coefficient *= factorials[count];
  }
  // Adding the vertex before it turns each direction into a vertex.
  for (int k = 1; k < vertices; ++k) {
    for (const Lattice::Line& line : lattice_->lines(k - 1, k)) {
      for (std::size_t level = 1; level < line.size(); ++level) {
        for (auto i = line.size(); i-- > level;)
          coefficients_[line[i]] += coefficients_[line[i - 1]];
      }
    }
  }
}

bool BernsteinForm::is_nonnegative() const {
  return std::ranges::all_of(coefficients_, [](const mpz_class& value) { return sgn(value) >= 0; });
}

int BernsteinForm::sign_at(int vertex) const {
  Lattice::Counts counts{};
  counts[vertex] = lattice_->degree();
  return sgn(coefficients_[lattice_->index(counts)]);
}

std::pair<BernsteinForm, BernsteinForm> BernsteinForm::split(int from, int to,
                                                             const mpq_class& share) const {
  const mpz_class& toward = share.get_num();
  const mpz_class away = share.get_den() - toward;
  std::vector<mpz_class> scales{1};
  for (int k = 0; k < lattice_->degree(); ++k) scales.emplace_back(scales.back() * share.get_den());

  std::pair halves{BernsteinForm(lattice_, lattice_->size()),
                   BernsteinForm(lattice_, lattice_->size())};
  std::vector<mpz_class> row(scales.size());
  for (const Lattice::Line& line : lattice_->lines(from, to)) {
    for (std::size_t i = 0; i < line.size(); ++i) row[i] = coefficients_[line[i]];
    for (std::size_t level = 0; level < line.size(); ++level) {
      const std::size_t last = line.size() - 1 - level;
      const mpz_class& scale = scales[lattice_->degree() - level];
      halves.first.coefficients_[line[level]] = row[0] * scale;
      halves.second.coefficients_[line[last]] = row[last] * scale;
      for (std::size_t i = 0; i < last; ++i) {
        if (away != 1) row[i] *= away;
        mpz_addmul(row[i].get_mpz_t(), row[i + 1].get_mpz_t(), toward.get_mpz_t());
      }
    }
  }
  return halves;
}

}  // namespace clustercert
