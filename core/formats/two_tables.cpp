#include "core/formats/two_tables.hpp"

#include <utility>
#include <vector>

#include "clustercert/mention.hpp"
#include "core/tables/table_writer.hpp"

namespace clustercert {

std::string qualified_label(std::string_view table, std::string_view id) {
  std::string label;
  for (const char c : table) {
    if (c == ':' || c == '\\') label.push_back('\\');
    label.push_back(c);
  }
  return label.append(":").append(id);
}

std::optional<Vertex> vertex_named(const Labels& labels, std::string_view text,
                                   std::string_view table) {
  const std::optional<Vertex> found = find_label(labels, text);
  return found ? found : labels.find(qualified_label(table, text));
}

std::optional<Vertex> vertex_of_either_table(const Labels& labels, std::string_view text) {
  if (const std::optional<Vertex> found = find_label(labels, text)) return found;
  const std::optional<Vertex> left = labels.find(qualified_label(kLeftTable, text));
  const std::optional<Vertex> right = labels.find(qualified_label(kRightTable, text));
  return left && right ? std::nullopt : left ? left : right;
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
