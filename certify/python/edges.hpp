#pragma once

#include <pybind11/pybind11.h>

#include <optional>
#include <string>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// Gathers the edges of Python's own objects, between vertices that have positions. It needs the
/// interpreter's lock.
class Edges {
 public:
  /// `attribute` is the key of a weight in a dict, or None to ignore weights. `number_text` spells
  /// a weight that is neither a float nor an int.
  Edges(pybind11::object attribute, pybind11::function number_text);

  /// Each row is two labels, and perhaps a weight or a dict. New labels are added to `positions`.
  void add_rows(const pybind11::iterable& rows, const pybind11::dict& positions);
  /// What networkx's adjacency() gives.
  void add_adjacency(const pybind11::list& adjacency, const pybind11::dict& positions,
                     bool is_directed, bool is_multigraph);
  /// Pairs of positions, with no weights or one each, which may be None.
  void add_pairs(const pybind11::list& pairs, const pybind11::list& weights);
  /// For a graph that keeps its attributes by name: looks at one of them.
  void heed_attribute(const pybind11::handle& name, const pybind11::handle& value);

  /// Fails if the attribute was asked for and an edge lacks it, and has a doubt if it was not and
  /// the only numbers stand under another.
  ListedGraph take(bool is_asked_for);

 private:
  void add(Vertex first, Vertex second, const pybind11::handle& value);
  std::int32_t weight_of(const pybind11::handle& value);

  pybind11::object attribute_;
  pybind11::function number_text_;
  pybind11::object number_type_;
  pybind11::object mapping_type_;
  Place place_{"the graph"};
  ListedGraph graph_;
  std::size_t weighted_ = 0;
  std::optional<std::string> other_numbers_;
};

}  // namespace clustercert
