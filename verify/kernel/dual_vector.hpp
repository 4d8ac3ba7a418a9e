#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/model/checked_sums.hpp"
#include "core/model/instance.hpp"
#include "verify/kernel/certificate_reader.hpp"

namespace clustercert::verifier {

/// The paper's q, over one positive denominator.
struct DualVector {
  mpz_class denominator;
  std::vector<mpz_class> numerators;
};

/// From the rest of a `dual` line on.
DualVector read_dual_vector(CertificateReader& reader, Vertex vertex_count);

/// Σ q. If q is feasible, this bounds the cluster LP from below.
mpq_class dual_value(const DualVector& dual);

/// A component of the positive pairs, and a bound on the cost of its clusterings. Cutting clusters
/// along the components raises no cost, so the bounds add up.
struct ComponentBound {
  VertexSet vertices;  ///< in increasing order
  mpz_class bound;
};

/// For a feasible q, in the order of their least vertices. A clustering of a component K costs an
/// integer, which is at least 0 and at least q(K).
std::vector<ComponentBound> component_bounds(const DualVector& dual, const Instance& instance);

/// Reads a vertex, which must be the least of its component, and returns that component.
ComponentBound& read_component(CertificateReader& reader, const Instance& instance,
                               std::vector<ComponentBound>& components);

mpz_class total_bound(const std::vector<ComponentBound>& components);

/// The prices b(v) = d(v)/2 − q(v), where d is the positive weight at v. With g(S) the weight
/// inside S, cost(S) − q(S) = b(S) − g(S). So q is feasible if no set has a positive *excess*
/// f(S) = g(S) − b(S).
///
/// A price above d(v) is lowered to d(v). That only raises excesses, and it keeps every sum of
/// prices below 2^61.
class Prices {
 public:
  static constexpr std::int64_t kScale = std::int64_t{1} << 32;

  /// Throws Rejection on a negative price, whose vertex alone is a violated set.
  Prices(const DualVector& dual, const Instance& instance);

  /// b(v) = numerator(v) / denominator().
  const mpz_class& numerator(Vertex vertex) const { return numerators_[vertex]; }
  const mpz_class& denominator() const { return denominator_; }

  /// ⌊scale · b(v)⌋, for a scale from 1 to 2^62.
  Wide scaled(Vertex vertex, std::int64_t scale) const;

  /// ⌊kScale · b(v)⌋.
  Wide rounded(Vertex vertex) const { return rounded_[vertex]; }

  /// t(v) = ⌊b(v)⌋ + 1, the least integer above the price.
  Weight need(Vertex vertex) const { return needs_[vertex]; }

  /// Whether q(v) > 0.
  bool has_positive_dual(Vertex vertex) const { return has_positive_dual_[vertex]; }

 private:
  std::vector<bool> has_positive_dual_;
  mpz_class denominator_;
  std::vector<mpz_class> numerators_;
  std::vector<Wide> rounded_;
  std::vector<Weight> needs_;
};

}  // namespace clustercert::verifier
