#pragma once

// The paper's route to the cluster LP: the ellipsoid method on the dual, driven by the weak
// separator.

#include <functional>
#include <optional>
#include <vector>

#include "certify/lp/column_pool.hpp"
#include "certify/methods/ellipsoid/ellipsoid.hpp"
#include "certify/separate/separator.hpp"

namespace clustercert {

class EllipsoidMethod {
 public:
  static constexpr Vertex kMostVertices = 1000;

  /// For a connected instance with two or more vertices, and ε > 0. `is_covering` adds q ≥ 0.
  EllipsoidMethod(const Instance& instance, const Embedding& embedding, const mpq_class& epsilon,
                  bool is_covering);

  /// Hands each better feasible dual to `on_proof`. Returns true once no q that meets the
  /// constraints so far is 1 + ε times better than the last, or the method can get no further. By
  /// duality, those constraints then hold a primal within that factor. It can be run again.
  bool run(const std::function<void(DualProof)>& on_proof, Random& random,
           const Deadline& deadline);

  /// The sets that the separator has returned, singletons aside.
  const std::vector<Column>& columns() const { return columns_; }

 private:
  struct Constraint {
    VertexSet members;
    int sign;
    mpq_class limit;
    double rounded_limit;
  };

  Constraint constraint_of(VertexSet members, int sign, const mpq_class& limit) const;
  const Constraint* most_violated(const std::vector<double>& point) const;

  const Instance& instance_;
  const Embedding& embedding_;
  mpq_class epsilon_;
  std::optional<Ellipsoid> ellipsoid_;
  std::vector<Constraint> constraints_;  ///< the first asks for a better value
  std::vector<Column> columns_;
};

}  // namespace clustercert
