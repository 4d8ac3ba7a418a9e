#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// What the unlisted pairs of a network weigh: u, v has −λ·(out(u)·in(v) + out(v)·in(u)).
class Masses {
 public:
  /// Throws std::logic_error on a negative number, since no unlisted pair may attract.
  Masses(std::vector<mpz_class> out, std::vector<mpz_class> in, mpq_class lambda);

  const std::vector<mpz_class>& out() const { return out_; }
  const std::vector<mpz_class>& in() const { return in_; }
  const mpq_class& lambda() const { return lambda_; }

  /// Puts the weight of an unlisted pair into `result`.
  const mpq_class& weight(Vertex first, Vertex second, mpq_class& result) const;

  /// vertices[i] becomes i.
  Masses among(const VertexSet& vertices) const;

 private:
  friend class InMassSum;

  std::vector<mpz_class> out_;
  std::vector<mpz_class> in_;
  mpq_class lambda_;
  /// A copy of in_ if its sum fits a Weight, and else empty.
  std::vector<Weight> short_in_;
};

/// Adds up in(v) over distinct vertices, without long numbers where it can.
class InMassSum {
 public:
  explicit InMassSum(const Masses& masses) : masses_(masses) {}

  void add(Vertex vertex) { masses_.short_in_.empty() ? add_long(vertex) : add_short(vertex); }

  /// Returns the sum, and starts again from 0.
  mpz_class take() { return std::exchange(long_sum_, 0) + std::exchange(short_sum_, 0); }

 private:
  void add_short(Vertex vertex) { short_sum_ += masses_.short_in_[vertex]; }
  void add_long(Vertex vertex);

  const Masses& masses_;
  Weight short_sum_ = 0;
  mpz_class long_sum_;
};

}  // namespace clustercert
