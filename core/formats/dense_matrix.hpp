#pragma once

#include <vector>

#include "clustercert/read_options.hpp"
#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Whether a zero in a matrix is a listed pair: as --zeros says, and otherwise if it is a score.
bool lists_zeros(const ReadOptions& options);

/// Whether a matrix has entries above its diagonal, and below it.
bool fills_both_triangles(const std::vector<Entry>& entries);

/// For a graph whose entries are those that a sparse matrix stores: it means what its dense form
/// does.
void take_as_sparse_matrix(ListedGraph& graph, const ReadOptions& options);

/// The cells of a square matrix, each an index into a graph's weights.
class DenseMatrix {
 public:
  struct Row {
    std::size_t start = 0;  ///< the column of its first cell; those outside its cells are vacant
    std::vector<std::int32_t> cells;
    std::uint64_t line = 0;
  };

  /// Fails past the limits.
  DenseMatrix(std::size_t size, const Place& place);

  std::size_t size() const { return rows_.size(); }
  Row& row(std::size_t index) { return rows_[index]; }

  /// Adds the pairs to the graph. Two cells of a pair become one entry if they are equal,
  /// and --repeats is not given.
  void list_pairs(ListedGraph& graph, const ReadOptions& options) const;

 private:
  std::int32_t cell(std::size_t row, std::size_t column) const;
  /// Whether all cells above the diagonal, or all below it, are 0 or vacant.
  bool is_half_blank(const ListedGraph& graph, bool is_upper) const;
  void list_loops(ListedGraph& graph) const;
  void note_diagonal(ListedGraph& graph, const ReadOptions& options) const;

  std::vector<Row> rows_;
};

}  // namespace clustercert
