#include "core/formats/dense_matrix.hpp"

#include <algorithm>
#include <array>

#include "clustercert/mention.hpp"
#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/tables/edge_columns.hpp"

namespace clustercert {

bool lists_zeros(const ReadOptions& options) {
  if (!options.zeros.empty()) return options.zeros == "listed";
  return !options.threshold.empty() && options.weight != kNoWeights;
}

bool fills_both_triangles(const std::vector<Entry>& entries) {
  return std::ranges::any_of(entries,
                             [](const Entry& entry) { return entry.first < entry.second; }) &&
         std::ranges::any_of(entries,
                             [](const Entry& entry) { return entry.first > entry.second; });
}

void take_as_sparse_matrix(ListedGraph& graph, const ReadOptions& options) {
  graph.is_matrix = true;
  if (!lists_zeros(options)) {
    const std::size_t zeros = std::erase_if(
        graph.entries, [&](const Entry& entry) { return graph.weights[entry.weight] == 0; });
    if (zeros > 0)
      graph.notes.add("took " + counted(zeros, "stored zero", "stored zeros") + " as unlisted");
  }
  graph.has_both_triangles = fills_both_triangles(graph.entries);
  // What is not stored is the score 0, unless the options say otherwise, or it is a whole triangle.
  if (lists_zeros(options) && graph.has_both_triangles && !options.repeats.empty() &&
      !options.distances && options.missing.empty())
    graph.unstored_weight = graph.weight_valued("0", 0);
}

DenseMatrix::DenseMatrix(std::size_t size, const Place& place) {
  if (size > limits::vertices.value)
    place.fail("the matrix has more than " + limits::vertices.text());
  if (size > 1 && size * (size - 1) / 2 > limits::edges.value)
    place.fail("the matrix has more than " + limits::edges.text());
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
  graph.is_matrix = true;
  graph.has_both_triangles = !is_triangular;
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
      if (count == 2 && options.repeats.empty() && !options.modularity &&
          (both[0] == both[1] || graph.weights[both[0]] == graph.weights[both[1]]))
        both[1] = kVacant;
      const auto u = static_cast<Vertex>(i);
      const auto v = static_cast<Vertex>(j);
      if (both[0] != kVacant) graph.add_from_line(rows_[i].line, u, v, both[0]);
      if (both[1] != kVacant) graph.add_from_line(rows_[j].line, v, u, both[1]);
    }
  }
  options.modularity ? list_loops(graph) : note_diagonal(graph, options);
  if (one_sided > 0 && !options.directed)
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
