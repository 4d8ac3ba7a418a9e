// Let x_v be 1 if the free vertex v is in the set and 0 if not, and let M > 0. Then M·f is at most
// a quadratic in x with integer coefficients, once each M·b is rounded down. Adding terms that are
// never negative keeps it an upper bound: squares, and multiples of t(t − 1) for a form t with
// integer coefficients. With x_v² = x_v, and x_u x_v ≤ (x_u + x_v)/2 where the coefficient is
// positive, the sum is at most
//
//     constant + Σ_v max(0, linear(v) + Σ_u max(0, pair(u, v))/2).
//
// Ranges. The coefficients of M·g sum in absolute value to at most 2^62 · 2^61, and those of M·b to
// 2^62 · 2^61. The squares add under 2^62 to each of 2^24 entries. The products add under
// 2^24 · 2^56 · 2^33. Twice the total is under 2^126.

#include "verify/kernel/rules.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "core/io/limits.hpp"
#include "core/io/vectorized.hpp"

namespace clustercert::verifier {
namespace {

constexpr std::int64_t kMaxScale = std::int64_t{1} << 62;
constexpr std::int64_t kMaxSquareEntry = (std::int64_t{1} << 31) - 1;
constexpr std::int64_t kMaxSquareTotal = std::int64_t{1} << 62;
constexpr std::int64_t kMaxMultiplier = std::int64_t{1} << 56;
constexpr std::int64_t kMaxFormNorm = std::int64_t{1} << 16;
constexpr std::int64_t kMaxProducts = std::int64_t{1} << 24;
static_assert(limits::kUniverse <= 1 << 12);

/// Index 0 stands for the constant 1, and index i for the i-th free vertex. Entries (i, j) with
/// j ≤ i are stored by rows.
std::size_t entry(std::size_t i, std::size_t j) { return i * (i + 1) / 2 + j; }

CLUSTERCERT_VECTORIZED void add_outer_product(std::int64_t* __restrict gram,
                                              const std::int32_t* form, std::size_t length) {
  for (std::size_t i = 0; i < length; ++i) {
    const std::int64_t factor = form[i];
    std::int64_t* const row = gram + entry(i, 0);
    for (std::size_t j = 0; j <= i; ++j) row[j] += factor * form[j];
  }
}

/// A polynomial of degree two on 0/1 points.
class Quadratic {
 public:
  explicit Quadratic(std::size_t size) : size_(size), coefficients_(entry(size, 0)) {}

  /// Adds amount · x_i · x_j, where x_0 = 1 and x_i² = x_i.
  void add(std::size_t i, std::size_t j, Wide amount) {
    coefficients_[entry(std::max(i, j), i == j ? 0 : std::min(i, j))] += amount;
  }

  Wide twice_upper_bound() const {
    std::vector<Wide> margins(size_);
    for (std::size_t i = 1; i < size_; ++i) {
      margins[i] += 2 * coefficients_[entry(i, 0)];
      for (std::size_t j = 1; j < i; ++j) {
        const Wide positive = std::max<Wide>(0, coefficients_[entry(i, j)]);
        margins[i] += positive;
        margins[j] += positive;
      }
    }
    Wide bound = 2 * coefficients_[0];
    for (const Wide margin : margins) bound += std::max<Wide>(0, margin);
    return bound;
  }

 private:
  std::size_t size_;
  std::vector<Wide> coefficients_;
};

void add_excess(const Node& node, std::int64_t scale, Quadratic& sum) {
  const Prices& prices = node.universe().prices();
  sum.add(0, 0, Wide{scale} * node.taken_gain());
  for (const Row row : node.taken()) sum.add(0, 0, -prices.scaled(node.vertex(row), scale));
  const std::vector<Row>& free = node.free();
  for (std::size_t i = 0; i < free.size(); ++i) {
    sum.add(i + 1, 0,
            Wide{scale} * node.link(free[i]) - prices.scaled(node.vertex(free[i]), scale));
    const Weight* const weights = node.weights(free[i]);
    for (std::size_t j = 0; j < i; ++j) sum.add(i + 1, j + 1, Wide{scale} * weights[free[j]]);
  }
}

void add_squares(CertificateReader& reader, std::size_t size, Quadratic& sum) {
  std::vector<std::int64_t> gram(entry(size, 0));
  std::vector<std::int32_t> form;
  std::int64_t total = 0;  // bounds every entry of the Gram matrix
  while (reader.accept("square")) {
    form.clear();
    std::int64_t largest = 0;
    do {
      if (form.size() == size) reader.reject("the square has more coefficients than variables");
      const auto value = reader.integer(-kMaxSquareEntry, kMaxSquareEntry, "a coefficient");
      largest = std::max(largest, std::abs(value));
      form.push_back(static_cast<std::int32_t>(value));
    } while (reader.has_word());
    total += largest * largest;
    if (total >= kMaxSquareTotal) reader.reject("the squares are too large");
    work::spend(form.size() * form.size() / 2);
    add_outer_product(gram.data(), form.data(), form.size());
  }
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) sum.add(i, j, Wide{gram[entry(i, j)]} * (i == j ? 1 : 2));
  }
}

void add_products(CertificateReader& reader, const Node& node, Quadratic& sum) {
  struct Term {
    std::size_t index;
    std::int64_t coefficient;
  };
  std::vector<Term> form;
  for (std::int64_t count = 0; reader.accept("product"); ++count) {
    if (count == kMaxProducts) reader.reject("the leaf has too many products");
    const Wide multiplier = reader.integer(1, kMaxMultiplier, "a multiplier");
    std::int64_t norm = 0;
    const auto read_term = [&](std::size_t index) {
      form.push_back({index, reader.integer(-kMaxFormNorm, kMaxFormNorm, "a coefficient")});
      norm += std::abs(form.back().coefficient);
      if (norm > kMaxFormNorm) reader.reject("the product's coefficients are too large");
    };
    form.clear();
    read_term(0);
    while (reader.has_word()) {
      const Row row = node.read_free(reader);
      const std::size_t index =
          std::ranges::lower_bound(node.free(), row) - node.free().begin() + 1;
      if (std::ranges::count(form, index, &Term::index) > 0) reader.reject("a vertex is repeated");
      read_term(index);
    }
    work::spend(form.size() * form.size(), 10);
    for (const auto [i, left] : form) {
      sum.add(i, 0, -multiplier * left);
      for (const auto [j, right] : form) sum.add(i, j, multiplier * (left * right));
    }
  }
}

}  // namespace

bool terms_close(CertificateReader& reader, const Node& node) {
  const std::size_t size = node.free().size() + 1;
  work::spend(size * size, 15);
  Quadratic sum(size);
  add_excess(node, reader.integer(1, kMaxScale, "the scale"), sum);
  add_squares(reader, size, sum);
  add_products(reader, node, sum);
  reader.expect("sum");
  return sum.twice_upper_bound() <= 0;
}

}  // namespace clustercert::verifier
