#pragma once

#include <optional>
#include <string_view>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Adds edges to a graph, for formats in which each edge may have a weight or not.
class EdgeAdder {
 public:
  EdgeAdder(const Place& place, ListedGraph& graph) : place_(place), graph_(graph) {}

  /// Fails unless the weight, if there is one, is a number.
  void add(Vertex first, Vertex second, std::optional<std::string_view> weight = std::nullopt);
  /// For a cell of a matrix, where 0 stands for no edge.
  void add_unless_zero(Vertex first, Vertex second, std::string_view weight);

  /// Takes the edges so far as having no weights.
  void forget_weights();

  /// After the last edge: those without a weight get 1, with a note if others have one. Returns
  /// how many they are.
  std::size_t finish();

 private:
  static constexpr std::int32_t kNoWeight = -1;

  const Place& place_;
  ListedGraph& graph_;
};

/// For a graph whose edges have no weights, but numbers under this name.
std::string doubt_on_attribute(const std::string& name);

/// Whether the word is how some program prints an infinite or undefined number.
bool spells_no_finite_number(std::string_view word);

}  // namespace clustercert
