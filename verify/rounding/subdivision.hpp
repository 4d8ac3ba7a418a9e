#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string>
#include <vector>

#include "verify/kernel/certificate_reader.hpp"
#include "verify/rounding/barycentric.hpp"

namespace clustercert::verifier {

/// A point, by the values there of the affine functions that must not be negative on the domain.
/// None of those functions is 0 everywhere.
using Margins = std::vector<mpq_class>;

/// Whether one margin is at most 0 at all the points. Then the domain meets their hull only within
/// a plane.
bool misses_domain(const std::vector<Margins>& points);

struct TreeSize {
  std::size_t leaves = 0;  ///< whose Bernstein coefficients were checked
  int depth = 0;
};

/// Replays subdivision trees. Each shows that a polynomial is nonnegative wherever a simplex meets
/// the domain, except within finitely many planes. A split cuts an edge at an inner point, so its
/// halves cover the simplex, and the leaves cover the root.
class TreeChecker {
 public:
  /// `subject` names the inequality in messages.
  TreeChecker(CertificateReader& reader, std::string subject, TreeSize& size)
      : reader_(reader), subject_(std::move(subject)), size_(size) {}

  /// Reads one tree from the current line. The simplex is that of BarycentricForm's constructor.
  void check(const Trivariate& polynomial, const std::vector<int>& axes,
             const std::vector<Margins>& vertices);

 private:
  template <class MakeForm>
  void check_node(const std::vector<Margins>& vertices, int depth, const MakeForm& make_form);
  void check_split(const std::vector<Margins>& vertices, int depth, const BarycentricForm& form);

  CertificateReader& reader_;
  std::string subject_;
  TreeSize& size_;
};

}  // namespace clustercert::verifier
