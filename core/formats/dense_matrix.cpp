#include "core/formats/dense_matrix.hpp"

#include <algorithm>
#include <array>

#include "clustercert/mention.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/layout/advice.hpp"
#include "core/layout/matrix_shape.hpp"

namespace clustercert {

bool lists_zeros(const ReadOptions& options) {
  return options.zeros.empty() ? !options.threshold.empty() : options.zeros == "listed";
}

DenseMatrix::DenseMatrix(std::size_t size, const LineReader& lines) {
  if (size > limits::vertices.value)
    lines.fail("the matrix has more than " + limits::vertices.text());
  if (size > 1 && size * (size - 1) / 2 > limits::edges.value)
    lines.fail("the matrix has more than " + limits::edges.text());
  rows_.resize(size);
}

std::int32_t DenseMatrix::cell(std::size_t row, std::size_t column) const {
  const Row& stored = rows_[row];
  return column >= stored.start && column - stored.start < stored.cells.size()
             ? stored.cells[column - stored.start]
             : kVacant;
}

bool DenseMatrix::is_half_blank(const ListedGraph& graph, bool is_upper) const {
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = i + 1; j < size(); ++j) {
      const std::int32_t weight = is_upper ? cell(i, j) : cell(j, i);
      if (weight != kVacant && graph.weights[weight] != 0) return false;
    }
  }
  return true;
}

void DenseMatrix::note_diagonal(ListedGraph& graph, const ReadOptions& options) const {
  std::size_t zeros = 0;
  std::size_t others = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    if (cell(i, i) != kVacant) ++(graph.weights[cell(i, i)] == 0 ? zeros : others);
  }
  if (others > 0) graph.notes.add("skipped the diagonal");
  const bool is_positive = std::ranges::all_of(
      graph.entries, [&](const Entry& entry) { return graph.weights[entry.weight] > 0; });
  // An adjacency matrix has that diagonal too, but has zeros elsewhere as well.
  if (zeros == size() && size() > 2 && is_positive &&
      graph.entries.size() >= size() * (size() - 1) / 2 && !options.distances)
    graph.notes.add("found 0 on the diagonal and nowhere else, as distances have" +
                    note_on_distances(options));
}

void DenseMatrix::list_loops(ListedGraph& graph) const {
  for (Vertex v = 0; v < size(); ++v) {
    if (cell(v, v) != kVacant && graph.weights[cell(v, v)] != 0)
      graph.add_from_line(rows_[v].line, v, v, cell(v, v));
  }
}

void DenseMatrix::list_pairs(ListedGraph& graph, const ReadOptions& options) const {
  const std::array<bool, 2> is_blank{is_half_blank(graph, true), is_half_blank(graph, false)};
  const bool is_triangular = is_blank[0] != is_blank[1];
  const bool keeps_zeros = lists_zeros(options);
  mpq_class scale;
  for (std::int32_t index = 0; index < graph.weights.size(); ++index) {
    if (!graph.is_infinite(index)) scale = std::max<mpq_class>(scale, abs(graph.weights[index]));
  }
  std::size_t rounded = 0;
  std::size_t one_sided = 0;
  std::size_t unlisted = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = i + 1; j < size(); ++j) {
      std::array<std::int32_t, 2> both{cell(i, j), cell(j, i)};
      for (const int half : {0, 1}) {
        if (both[half] != kVacant && graph.weights[both[half]] == 0 &&
            (!keeps_zeros || (is_triangular && is_blank[half])))
          both[half] = kVacant;
      }
      const auto count = 2 - std::ranges::count(both, kVacant);
      unlisted += count == 0 ? 1 : 0;
      one_sided += count == 1 ? 1 : 0;
      if (count == 2 && options.repeats.empty()) {
        const mpq_class& upper = graph.weights[both[0]];
        const mpq_class& lower = graph.weights[both[1]];
        const bool is_equal = both[0] == both[1] || upper == lower;
        if (is_equal || are_equal_but_for_rounding(upper, lower, scale)) {
          rounded += is_equal ? 0 : 1;
          // The larger stays, so that a matrix and its transpose are one graph.
          both[is_equal || upper > lower ? 1 : 0] = kVacant;
        }
      }
      for (const int half : {0, 1}) {
        if (both[half] != kVacant)
          graph.add_from_line(rows_[half == 0 ? i : j].line, static_cast<Vertex>(i),
                              static_cast<Vertex>(j), both[half]);
      }
    }
  }
  options.modularity ? list_loops(graph) : note_diagonal(graph, options);
  if (rounded > 0)
    graph.notes.add("took the larger entry of " + counted(rounded, "pair", "pairs") +
                    " whose two differ by rounding");
  if (one_sided > 0)
    graph.notes.add(is_triangular ? "read one triangle of the matrix"
                                  : "took " + counted(one_sided, "pair", "pairs") +
                                        " with an entry on one side only as listed");
  const bool is_unweighted = std::ranges::all_of(
      graph.entries, [&](const Entry& entry) { return graph.weights[entry.weight] == 1; });
  if (unlisted > 0 && !is_unweighted)
    graph.notes.add("took " + counted(unlisted, "pair", "pairs") +
                    (keeps_zeros ? " without a value" : " of 0 or without a value") +
                    " as unlisted" +
                    (keeps_zeros || !options.zeros.empty()
                         ? ""
                         : " (" + mention("zeros", "listed") + " lists zeros)"));
}

}  // namespace clustercert
