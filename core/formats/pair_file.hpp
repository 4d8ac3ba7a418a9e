#pragma once

#include <string>
#include <vector>

#include "core/formats/listed_graph.hpp"

namespace clustercert {

/// The file of --together or --apart: two labels a line, perhaps below a header. The entries have
/// no weights. It adds to the graph's notes.
std::vector<Entry> read_label_pairs(LineReader& lines, ListedGraph& graph, const TextOptions& text);

/// The vertex that such a pair names. With two tables, a bare id is of its column's table.
std::optional<Vertex> vertex_named(const ListedGraph& graph, std::string_view text, bool is_first);

/// To end the message about an unknown label in such a pair.
std::string not_a_vertex(std::string_view label);

}  // namespace clustercert
