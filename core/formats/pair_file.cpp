#include "core/formats/pair_file.hpp"

#include "clustercert/mention.hpp"
#include "core/formats/two_tables.hpp"
#include "core/io/text.hpp"
#include "core/layout/column_names.hpp"

namespace clustercert {
namespace {

/// Any other first row may be a misspelt pair, which must not pass.
bool names_two_columns(Fields row) {
  return row.size() == 2 &&
         (label_columns(row) || !paired_columns(row).empty() || (row[0] == "a" && row[1] == "b") ||
          (row[0] == "left" && row[1] == "right") || (row[0] == "first" && row[1] == "second"));
}

void skip_any_header(TableReader& table, ListedGraph& graph, const std::string& file) {
  const std::vector<EarlyRow> rows = table.peek(1);
  if (rows.empty()) return;
  const Fields first = without_margin(rows[0]);
  // The empty cell of an index shows a header whatever its names are, such as pandas' 0 and 1.
  const std::vector<EarlyRow> two = table.peek(2);
  const bool has_index = two.size() == 2 && heads_index(two[0], two[1]);
  if (!has_index && (!names_two_columns(first) || vertex_named(graph, first[0], true) ||
                     vertex_named(graph, first[1], false)))
    return;
  table.skip_header(rows[0]);
  graph.notes.add_on_dropped_row("took " + excerpt(rows[0].text) + " in " + file + " for a header");
}

}  // namespace

std::optional<Vertex> vertex_named(const ListedGraph& graph, std::string_view text, bool is_first) {
  if (const auto found = find_label(graph.labels, text)) return found;
  if (!graph.has_qualified_labels) return std::nullopt;
  return graph.labels.find(qualified_label(is_first ? kLeftTable : kRightTable, text));
}

std::string not_a_vertex(std::string_view label) {
  return excerpt(label) + " is not a vertex of the graph (" + mention("vertices") +
         " adds those that have no pair)";
}

std::vector<Entry> read_label_pairs(LineReader& lines, ListedGraph& graph,
                                    const TextOptions& text) {
  TableReader table(lines, text);
  skip_any_header(table, graph, lines.name());
  const auto vertex_in = [&](std::size_t field) {
    const auto found = vertex_named(graph, table.text(field), field == 0);
    if (!found) table.fail(not_a_vertex(table.text(field)));
    return *found;
  };
  ListedGraph pairs;
  while (table.next()) {
    // A third field may say whether the pair is a match, and must not be passed over.
    if (table.fields().size() != 2)
      table.fail("expected two labels and no more, found " + excerpt(table.row()));
    const Vertex first = vertex_in(0);
    pairs.add(lines, first, vertex_in(1));
  }
  table.require_no_commented(graph.labels);
  if (pairs.entries.empty()) graph.notes.add("found no pairs in " + lines.name());
  return std::move(pairs.entries);
}

}  // namespace clustercert
