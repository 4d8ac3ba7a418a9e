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

/// Returns whether the header has the right table's column first.
bool skip_any_header(TableReader& table, ListedGraph& graph, const std::string& file) {
  const std::vector<EarlyRow> rows = table.peek(1);
  if (rows.empty()) return false;
  const Fields first = without_margin(rows[0]);
  // The empty cell of an index shows a header whatever its names are, such as pandas' 0 and 1.
  const std::vector<EarlyRow> two = table.peek(2);
  const bool has_index = two.size() == 2 && heads_index(two[0], two[1]);
  if (!has_index && (!names_two_columns(first) || vertex_named(graph, first[0], true) ||
                     vertex_named(graph, first[1], false))) {
    if (first.size() == 2 && first[0] == "0" && first[1] == "1" && rows[0].separator == ',')
      graph.notes.add("took '0,1' in " + file + " for a pair, and not for pandas' header");
    return false;
  }
  table.skip_header(rows[0]);
  graph.notes.add_on_dropped_row("took " + excerpt(rows[0].text) + " in " + file + " for a header");
  const std::vector<Ends> paired = paired_columns(first);
  return label_columns(first).value_or(paired.empty() ? Ends(0, 1) : paired[0]).first == 1;
}

/// A spreadsheet's `#N/A` turns a pair into a comment.
void note_commented_pairs(const TableReader& table, ListedGraph& graph, const std::string& file) {
  const auto ends_in_label = [&](const Comment& comment) {
    const std::size_t last = comment.text.find_last_of(" \t,;");
    return last != std::string::npos && last > 1 &&
           vertex_named(graph, std::string_view(comment.text).substr(last + 1), false);
  };
  const auto found = std::ranges::find_if(table.comments(), ends_in_label);
  if (found == table.comments().end()) return;
  graph.notes.add_on_dropped_row("skipped line " + std::to_string(found->line) + " of " + file +
                                 ", which starts with # or % and ends in a label");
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
  const bool is_swapped = skip_any_header(table, graph, lines.name());
  const auto vertex_in = [&](std::size_t field) {
    const auto found = vertex_named(graph, table.text(field), (field == 0) != is_swapped);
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
  note_commented_pairs(table, graph, lines.name());
  if (pairs.entries.empty()) graph.notes.add("found no pairs in " + lines.name());
  return std::move(pairs.entries);
}

}  // namespace clustercert
