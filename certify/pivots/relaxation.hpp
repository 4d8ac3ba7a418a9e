#pragma once

#include <optional>
#include <vector>

#include "certify/pivots/node.hpp"
#include "certify/semidefinite/splitting.hpp"
#include "certify/semidefinite/triangles.hpp"

namespace clustercert {

/// Terms that are never negative on 0/1 points. Index 0 is the constant 1, and index i is the
/// node's i-th free row.
struct NonnegativeTerms {
  Matrix<double> factor;  ///< of the squares, as reversed_factor gives it
  std::vector<Triangle> triangles;
};

/// The semidefinite relaxation of a node, with nonnegative moments and triangle inequalities. Every
/// step gives a bound.
class Relaxation {
 public:
  /// Starts from the solution of an ancestor's relaxation or a similar one, if one is given.
  Relaxation(const Node& node, const Relaxation* ancestor);

  /// Whether it has nearly the node's free vertices, so that it makes a good start for them.
  bool resembles(const Node& node) const;

  /// For when the prices of its own node have risen.
  void take_prices(const Node& node);

  /// The excess at the present fractional point, which may not be feasible yet.
  double value() const;

  void step(bool exactly);

  /// An estimate of the bound that terms() now proves.
  double bound();
  double last_bound() const { return last_bound_; }

  /// The fraction of the i-th free row, counted from 0.
  float fraction(int index) const { return splitting_.point()[index + 1][index + 1]; }

  /// They may lose `room` of the bound, if that saves time. Nothing if the arithmetic has failed.
  std::optional<NonnegativeTerms> terms(double room);

 private:
  int size() const { return splitting_.size(); }
  void inherit(const Node& node, const Relaxation& ancestor);

  VertexSet vertices_;  ///< the free ones in increasing order, after −1 for the constant
  /// Its objective has half a pair's weight, and a row's margin on the diagonal.
  Splitting splitting_;
  TriangleSet triangles_;
  double constant_ = 0;
  double last_bound_ = 0;
};

}  // namespace clustercert
