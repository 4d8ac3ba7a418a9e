#pragma once

#include <vector>

#include "certify/base/linear_algebra.hpp"
#include "certify/lp/column_pool.hpp"

namespace clustercert {

/// The 0/1 matrix A of vertices by columns. Most columns differ from some other in a few vertices,
/// so each is kept as such a difference from an anchor. Products then cost the differences, not
/// the sizes.
class Incidence {
 public:
  explicit Incidence(Vertex vertex_count) : vertex_count_(vertex_count) {}

  /// Takes in the columns past those that it has.
  void extend(const std::vector<Column>& columns);

  Vertex vertex_count() const { return vertex_count_; }

  /// A · by_column.
  std::vector<double> sum_at_vertices(const std::vector<double>& by_column) const;

  /// Aᵀ · by_vertex.
  std::vector<double> sum_in_columns(const std::vector<double>& by_vertex) const;

  /// The lower triangle of A · diag(scales) · Aᵀ.
  Matrix<double> normal_matrix(const std::vector<double>& scales) const;

 private:
  struct Change {
    Vertex vertex;
    float sign;
  };
  struct Variant {
    std::size_t column;
    std::vector<Change> changes;  ///< in increasing order of vertex
  };
  struct Family {
    VertexSet anchor;
    std::vector<std::uint64_t> anchor_bits;
    std::vector<Variant> variants;
  };

  Vertex vertex_count_;
  std::size_t column_count_ = 0;
  std::vector<Family> families_;
};

}  // namespace clustercert
