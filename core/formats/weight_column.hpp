#pragma once

#include "core/formats/listed_graph.hpp"
#include "core/layout/advice.hpp"
#include "core/layout/edge_layout.hpp"

namespace clustercert {

/// Reads the weights of an edge list: numbers, percentages, bare signs or networkx's attributes.
class WeightColumn {
 public:
  WeightColumn(const EdgeLayout& layout, const ReadOptions& options)
      : layout_(layout), options_(options) {}

  /// Of the table's row: an index into the graph's weights.
  std::int32_t weight_in(std::string_view cell, TableReader& table, ListedGraph& graph);

  /// After the last row.
  void finish(ListedGraph& graph, const LineReader& lines) const;

 private:
  std::string_view weight_among(std::string_view attributes, const TableReader& table) const;
  [[noreturn]] void fail_on_word(std::string_view cell, const TableReader& table,
                                 bool is_first) const;
  /// Not offered where it would drop a number.
  Remedy going_without() const;

  const EdgeLayout& layout_;
  const ReadOptions& options_;
  std::size_t percentages_ = 0;
  std::size_t signs_ = 0;
  std::size_t zeros_ = 0;
};

}  // namespace clustercert
