#include "core/formats/two_tables.hpp"

#include <utility>
#include <vector>

#include "clustercert/mention.hpp"

namespace clustercert {

std::string qualified_label(std::string_view table, std::string_view id) {
  std::string label;
  for (const char c : table) {
    if (c == ':' || c == '\\') label.push_back('\\');
    label.push_back(c);
  }
  return label.append(":").append(id);
}

void settle_table_names(ListedGraph& graph) {
  if (!std::exchange(graph.may_drop_table_names, false)) return;
  std::vector<std::string> ids;
  for (Vertex v = 0; v < graph.labels.size(); ++v) {
    const std::string label = graph.labels[v];
    std::size_t colon = 0;
    while (label[colon] != ':') colon += label[colon] == '\\' ? 2 : 1;
    ids.push_back(label.substr(colon + 1));
  }
  graph.has_qualified_labels = !graph.rename(std::move(ids));
  if (!graph.has_qualified_labels) return;
  graph.earlier_reading = {"format", "edges"};
  graph.notes.add("named each record by its source too, since the tables share ids (" +
                  mention("format", "edges") + " goes by ids alone)");
}

void split_into_two_tables(ListedGraph& graph) {
  constexpr Vertex kUnseen = -1;
  std::vector<std::string> names;
  VertexSet left(graph.labels.size(), kUnseen);
  VertexSet right = left;
  const auto record = [&](VertexSet& records, std::string_view table, Vertex vertex) {
    if (records[vertex] == kUnseen) {
      records[vertex] = static_cast<Vertex>(names.size());
      names.push_back(qualified_label(table, graph.labels[vertex]));
    }
    return records[vertex];
  };
  for (Entry& entry : graph.entries) {
    entry.first = record(left, kLeftTable, entry.first);
    entry.second = record(right, kRightTable, entry.second);
  }
  for (Vertex v = 0; v < graph.labels.size(); ++v) {
    if (right[v] == kUnseen) record(left, kLeftTable, v);
  }
  graph.rename(std::move(names));
  graph.has_qualified_labels = true;
}

std::optional<Vertex> vertex_at_both_ends(const ListedGraph& graph) {
  std::vector<bool> is_first(graph.labels.size());
  for (const Entry& entry : graph.entries) is_first[entry.first] = true;
  for (const Entry& entry : graph.entries) {
    if (is_first[entry.second]) return entry.second;
  }
  return std::nullopt;
}

}  // namespace clustercert
