#pragma once

#include <gmpxx.h>

#include <array>
#include <utility>
#include <vector>

#include "certify/rules/bernstein/multivariate.hpp"

namespace clustercert {

/// A positive multiple of a polynomial's Bernstein coefficients on a segment or a tetrahedron.
class BernsteinForm {
 public:
  /// On the simplex that walks from 0 by a unit step in each variable of `steps`: one or three.
  /// The terms have no other variable.
  BernsteinForm(const std::vector<Multivariate::Term>& terms, const std::vector<int>& steps);

  /// If so, the polynomial is nonnegative on the simplex.
  bool is_nonnegative() const;
  /// The polynomial's sign at a vertex.
  int sign_at(int vertex) const;

  /// Cuts the edge from `from` to a later `to` at the given share of its length. The first half
  /// keeps `from`, the second keeps `to`, and the new point takes the other's place.
  std::pair<BernsteinForm, BernsteinForm> split(int from, int to, const mpq_class& share) const;

 private:
  class Lattice;
  BernsteinForm(const Lattice* lattice, std::size_t size)
      : lattice_(lattice), coefficients_(size) {}

  const Lattice* lattice_;
  std::vector<mpz_class> coefficients_;
};

}  // namespace clustercert
