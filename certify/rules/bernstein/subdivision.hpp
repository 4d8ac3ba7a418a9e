#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <vector>

#include "certify/base/deadline.hpp"
#include "certify/rules/bernstein/bernstein_form.hpp"

namespace clustercert {

/// A vertex of a simplex.
struct Site {
  std::vector<mpq_class> y;
  /// The walls are affine functions, none of them 0 everywhere, and the domain is where none of
  /// them is negative. These are their values at this vertex.
  std::vector<mpq_class> walls;
};

/// Whether the sites all lie on or beyond one wall, so that their hull has no volume in the domain.
bool lies_outside(const std::vector<Site>& sites);

enum class Finding { kProved, kRefuted, kOutOfNodes, kOutOfDepth };

/// Shows by subdivision that a polynomial is nonnegative on the parts of simplices in a domain.
class Subdivision {
 public:
  /// It gives up after `nodes` simplices in all, or at the deadline.
  Subdivision(std::size_t nodes, const Deadline& deadline)
      : nodes_left_(nodes), deadline_(deadline) {}

  /// Appends the simplex's tree to `text`, which means nothing unless the finding is kProved.
  Finding search(const std::vector<Site>& sites, const BernsteinForm& form, std::string& text,
                 int depth = 0);

  /// After kRefuted: a point of the domain where the polynomial is negative.
  const std::vector<mpq_class>& witness() const { return witness_; }

 private:
  std::size_t nodes_left_;
  const Deadline& deadline_;
  std::vector<mpq_class> witness_;
};

}  // namespace clustercert
