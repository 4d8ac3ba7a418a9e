#pragma once

#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Gathers the labels of an edge list, whose order is known only at its end.
class LabelCollector {
 public:
  /// A stand-in for the label's vertex.
  Vertex token_of(const LineReader& lines, std::string_view label);

  /// Sets the graph's labels, and turns the tokens in its entries into vertices.
  void finish(const LineReader& lines, ListedGraph& graph);

 private:
  /// Most files have plain numbers, which need no lookup: the small ones are their own tokens.
  static constexpr Vertex kLargestPlain = 1 << 27;

  static std::int64_t plain_number(std::string_view label);

  std::vector<bool> is_seen_;

  Interner texts_;
};

}  // namespace clustercert
